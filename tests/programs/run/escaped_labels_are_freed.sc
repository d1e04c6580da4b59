// A label that escapes and is never resumed gives back its frames and the lists that they own.
// args: 200000
// stdout: 40000000
// max-mb: 32
// native-only
data List { Nil, Cons(x: i64, xs: List) }
def upto(n: i64): List { if n == 0 { Nil } else { Cons(n, upto(n - 1)) } }
def sum(l: List): i64 { l.case { Nil => 0, Cons(x, xs) => x + sum(xs) } }
data Saved { Saved(n: i64, k:cns Saved) }
def dive(depth: i64): Saved {
  if depth == 0 {
    label k { Saved(0, k) }
  } else {
    let held: List = upto(4);
    dive(depth - 1).case { Saved(n, k) => Saved(n + sum(held), k) }
  }
}
def rounds(n: i64, acc: i64): i64 {
  if n == 0 { acc } else { dive(20).case { Saved(total, k) => rounds(n - 1, acc + total) } }
}
def main(n: i64): i64 { println_i64(rounds(n, 0)); 0 }
