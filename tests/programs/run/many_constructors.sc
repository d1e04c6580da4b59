// Twenty constructors, with and without fields, are told apart when returned and when stored.
// args: 45
// stdout: 703803719
data T {
  N0, U1(a: i64), N2, B3(a: i64, t: T),
  N4, U5(a: i64), N6, B7(a: i64, t: T),
  N8, U9(a: i64), N10, B11(a: i64, t: T),
  N12, U13(a: i64), N14, B15(a: i64, t: T),
  N16, U17(a: i64), N18, B19(a: i64, t: T)
}
data List { Nil, Cons(x: T, xs: List) }
def next(s: T): T {
  s.case {
    N0 => U1(0), U1(a) => N2, N2 => B3(2, s), B3(a, t) => N4,
    N4 => U5(4), U5(a) => N6, N6 => B7(6, s), B7(a, t) => N8,
    N8 => U9(8), U9(a) => N10, N10 => B11(10, s), B11(a, t) => N12,
    N12 => U13(12), U13(a) => N14, N14 => B15(14, s), B15(a, t) => N16,
    N16 => U17(16), U17(a) => N18, N18 => B19(18, s), B19(a, t) => N0
  }
}
def weight(s: T): i64 {
  s.case {
    N0 => 0, U1(a) => 1 * a, N2 => 2, B3(a, t) => (3 * a) - weight(t),
    N4 => 4, U5(a) => 5 * a, N6 => 6, B7(a, t) => (7 * a) - weight(t),
    N8 => 8, U9(a) => 9 * a, N10 => 10, B11(a, t) => (11 * a) - weight(t),
    N12 => 12, U13(a) => 13 * a, N14 => 14, B15(a, t) => (15 * a) - weight(t),
    N16 => 16, U17(a) => 17 * a, N18 => 18, B19(a, t) => (19 * a) - weight(t)
  }
}
def orbit(n: i64, s: T): List { if n == 0 { Nil } else { Cons(s, orbit(n - 1, next(s))) } }
def checksum(l: List, acc: i64): i64 {
  l.case { Nil => acc, Cons(x, xs) => checksum(xs, ((acc * 31) + weight(x)) % 1000000007) }
}
def main(n: i64): i64 { println_i64(checksum(orbit(n, N0), 0)); 0 }
