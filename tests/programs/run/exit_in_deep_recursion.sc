// `exit` under many frames ends the program at once, and earlier output is not lost.
// args: 50000
// stdout: 1
// stdout: 2
// exit: 42
data List { Nil, Cons(x: i64, xs: List) }
def dive(n: i64): List {
  if n == 0 { println_i64(2); exit 42 } else { let rest: List = dive(n - 1); println_i64(n); Cons(n, rest) }
}
def main(n: i64): i64 { println_i64(1); dive(n).case { Nil => 0, Cons(x, xs) => x } }
