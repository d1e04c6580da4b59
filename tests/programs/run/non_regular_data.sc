// A type may refer to itself at a larger argument, so its instances cannot all be listed in advance.
// stdout: 1
// stdout: 123
data Pair[A, B] { Pair(a: A, b: B) }
data Nest[A] { Stop, More(x: A, rest: Nest[Pair[A, A]]) }
def add(p: Pair[i64, i64]): i64 { p.case[i64, i64] { Pair(a, b) => a + b } }
def third(n: Nest[Pair[Pair[i64, i64], Pair[i64, i64]]]): i64 {
  n.case[Pair[Pair[i64, i64], Pair[i64, i64]]] {
    Stop => 0,
    More(x, rest) => x.case[Pair[i64, i64], Pair[i64, i64]] { Pair(a, b) => add(a) * add(b) }
  }
}
def second(n: Nest[Pair[i64, i64]]): i64 {
  n.case[Pair[i64, i64]] { Stop => 0, More(x, rest) => add(x) + third(rest) }
}
def first(n: Nest[i64]): i64 { n.case[i64] { Stop => 0, More(x, rest) => x + second(rest) } }
def main(): i64 {
  println_i64(first(More(1, Stop)));
  println_i64(first(More(1, More(Pair(2, 3), More(Pair(Pair(4, 5), Pair(6, 7)), Stop)))));
  0
}
