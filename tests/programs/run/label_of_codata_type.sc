// A label of codata type stands for the pending destructor, so its block runs again at each use.
// stdout: 1
// stdout: 1
// stdout: 1111
// stdout: -1
// stdout: -1
// stdout: 77
codata Pair { first: i64, second(x: i64): i64 }
def pair(n: i64): Pair { new { first => n, second(x) => n * x } }
def check(n: i64, k:cns Pair): i64 { if n < 0 { goto k (pair(7)) } else { n } }
def choose(n: i64): Pair {
  label k { println_i64(n); let checked: i64 = check(n, k); pair(checked + 100) }
}
def both(p: Pair): i64 { (p.first) + (p.second(10)) }
def main(): i64 {
  let unused: Pair = choose(9);
  println_i64(both(choose(1)));
  println_i64(both(choose(-1)));
  0
}
