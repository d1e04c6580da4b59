// `main` is a definition like any other: only its outermost call ends the program.
// args: 6 1
// stdout: 4
// stdout: 14
// stdout: 24
// exit: 34
def main(n: i64, acc: i64): i64 {
  if n == 0 {
    acc
  } else {
    if n % 2 == 0 {
      main(n - 1, acc + 1)
    } else {
      let inner: i64 = main(n - 1, acc);
      println_i64(inner);
      inner + 10
    }
  }
}
