// A label under 20 frames that each own a list is resumed many times. Every pass finds the lists
// intact, and memory stays flat.
// args: 200000
// stdout: 308000000
// max-mb: 32
// native-only
data List { Nil, Cons(x: i64, xs: List) }
def upto(n: i64): List { if n == 0 { Nil } else { Cons(n, upto(n - 1)) } }
def sum(l: List): i64 { l.case { Nil => 0, Cons(x, xs) => x + sum(xs) } }
data Pass { Pass(left: i64, total: i64, again:cns Pass) }
def dive(depth: i64, passes: i64): Pass {
  if depth == 0 {
    label k { Pass(passes, 0, k) }
  } else {
    let held: List = upto(depth);
    dive(depth - 1, passes).case { Pass(left, total, again) => Pass(left, total + sum(held), again) }
  }
}
def main(passes: i64): i64 {
  dive(20, passes).case {
    Pass(left, total, again) =>
      if left == 1 { println_i64(total); 0 } else { goto again (Pass(left - 1, total, again)) }
  }
}
