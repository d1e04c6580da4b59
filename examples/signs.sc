// The alternating sum 1 - 2 + 3 - … - 10.
data List[A] { Nil, Cons(x: A, xs: List[A]) }

def range(from: i64, to: i64): List[i64] {
  if from > to { Nil } else { Cons(from, range(from + 1, to)) }
}

def alternating(xs: List[i64]): i64 {
  xs.case { Nil => 0, Cons(x, rest) => alternating(rest) + x * (2 * (1 - x % 2) - 1) }
}

def main(): i64 {
  println_i64(0 - alternating(range(1, 10)));
  0
}
