// A division that may fail is made, though nothing uses its result.
// args: 0
// stdout: 1
// stderr: division by zero
// exit: 70
def ignore(x: i64): i64 { 0 }
def main(n: i64): i64 { println_i64(1); let r = ignore(7 % n); println_i64(2); r }
