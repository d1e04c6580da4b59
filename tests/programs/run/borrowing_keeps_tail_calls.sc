// `walk` is lent a list once, and then given a new one in each round.
// args: 10000000
// stdout: 2
// max-mb: 32
// native-only
data List { Nil, Cons(x: i64, xs: List) }
def fresh(n: i64): List { if n < 0 { Cons(n, fresh(n + 1)) } else { Cons(n, Nil) } }
def walk(l: List, n: i64): i64 {
  if n == 0 { l.case { Nil => 0, Cons(x, xs) => x } } else { walk(fresh(n), n - 1) }
}
def main(n: i64): i64 { let l = fresh(n); println_i64(walk(l, n) + walk(l, 1)); 0 }
