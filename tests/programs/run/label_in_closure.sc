// A closure captures a label: it jumps out of a traversal, and back into a block that has ended.
// stdout: -3
// stdout: 110
// stdout: 1
// stdout: 56
codata Fun { apply(x: i64): i64 }
data List { Nil, Cons(x: i64, xs: List) }
def upto(n: i64): List { if n == 0 { Nil } else { Cons(n, upto(n - 1)) } }
def sum(l: List): i64 { l.case { Nil => 0, Cons(x, xs) => x + sum(xs) } }
def map(f: Fun, l: List): List {
  l.case { Nil => Nil, Cons(x, xs) => Cons(f.apply(x), map(f, xs)) }
}
def doubled_unless(bad: i64, l: List): i64 {
  label out { sum(map(new { apply(x) => if x == bad { goto out (0 - x) } else { 2 * x } }, l)) }
}
data Visit { First(back: Fun), Second(x: i64) }
def visit(): Visit { label k { First(new { apply(x) => goto k (Second(x + 1)) }) } }
def main(): i64 {
  let l: List = upto(10);
  println_i64(doubled_unless(3, l));
  println_i64(doubled_unless(11, l));
  visit().case {
    First(back) => println_i64(1); 1000 + (back.apply(sum(l))),
    Second(x) => println_i64(x); 0
  }
}
