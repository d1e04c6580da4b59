// The sum of the first n squares.
// args: 10
// stdout: 385
data List[A] { Nil, Cons(head: A, tail: List[A]) }
codata Stream[A] { head: A, tail: Stream[A] }

def squares(n: i64): Stream[i64] { new { head => n * n, tail => squares(n + 1) } }

def take(n: i64, s: Stream[i64]): List[i64] {
  if n <= 0 { Nil } else { Cons(s.head, take(n - 1, s.tail)) }
}

def sum(l: List[i64]): i64 { l.case { Nil => 0, Cons(x, rest) => x + sum(rest) } }

def main(n: i64): i64 {
  println_i64(sum(take(n, squares(1))));
  0
}
