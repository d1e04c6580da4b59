// The exit status is the result of `main` modulo 256.
// args: 4294967296
// stdout: 4294967296
// exit: 44
def main(n: i64): i64 { println_i64(n); n + 300 }
