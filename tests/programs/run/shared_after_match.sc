// Matching a shared value must leave it whole, even where a cell of the same size is built next.
// args: 4
// stdout: 14
// stdout: 110
// stdout: 20
// stdout: 14014
// stdout: 10010
// stdout: 28
// stdout: 10
data List { Nil, Cons(x: i64, xs: List) }
def upto(n: i64): List { if n == 0 { Nil } else { Cons(n, upto(n - 1)) } }
def sum(l: List): i64 { l.case { Nil => 0, Cons(x, xs) => x + sum(xs) } }
data Two { Two(a: List, b: List) }
codata Thunk { force: i64 }
def bump(l: List): List { l.case { Nil => Nil, Cons(x, xs) => Cons(x + 1, bump(xs)) } }
def tail(l: List): List { l.case { Nil => Nil, Cons(x, xs) => xs } }
def suffixes(l: List): i64 { l.case { Nil => 0, Cons(x, xs) => suffixes(xs) + sum(l) } }
def flip(t: Two): Two { t.case { Two(a, b) => Two(bump(b), a) } }
def weigh(t: Two): i64 { t.case { Two(a, b) => (1000 * sum(a)) + sum(b) } }
def twice(t: Thunk): i64 { (t.force) + (t.force) }
def main(n: i64): i64 {
  let l: List = upto(n);
  println_i64(sum(bump(l)));
  // A fresh cell in front of a shared tail.
  println_i64(sum(bump(Cons(100, tail(l)))));
  println_i64(suffixes(l));
  let both: Two = Two(l, l);
  println_i64(weigh(flip(flip(both))));
  println_i64(weigh(both));
  println_i64(twice(new { force => sum(bump(l)) }));
  println_i64(sum(l));
  0
}
