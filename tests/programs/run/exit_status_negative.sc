// A negative exit status is taken modulo 256 too.
// args: -258
// exit: 254
def main(n: i64): i64 { 1 + (exit n) }
