// Closures, a stream, a label, output, and a division that fails for 0.
data List[A] { Nil, Cons(x: A, xs: List[A]) }
codata Fun[A, B] { ap(x: A): B }
codata Stream { hd: i64, tl: Stream }
def from(n: i64): Stream { new { hd => n, tl => from(n + 1) } }
def take(n: i64, s: Stream): List[i64] { if n <= 0 { Nil } else { Cons(s.hd, take(n - 1, s.tl)) } }
def map[A, B](f: Fun[A, B], l: List[A]): List[B] {
  l.case { Nil => Nil, Cons(x, xs) => Cons(f.ap(x), map(f, xs)) }
}
def product(l: List[i64], zero: cns i64): i64 {
  l.case { Nil => 1, Cons(0, _) => goto zero (-1), Cons(x, xs) => x * product(xs, zero) }
}
def main(n: i64): i64 {
  let l: List[i64] = take(4, from(n));
  print_i64(label k { product(l, k) });
  println_i64(label k { product(map(new { ap(x) => (x - n) % 7 }, l), k) });
  println_i64(100 / n);
  n / 3
}
