// Each use's type decides how an argument is passed. Finite polymorphic recursion is allowed.
// stdout: 1
// stdout: 0
// stdout: 0
// stdout: 2
// stdout: 1
// stdout: 7
// stdout: 5
data List[A] { Nil, Cons(x: A, xs: List[A]) }
codata Lazy { force: i64 }
def ignore[A](x: A): i64 { 0 }
def swap[A, B](n: i64, a: A, b: B): i64 { if n == 0 { 2 } else { swap(n - 1, b, a) } }
def even[A](l: List[A]) { l.case { Nil => 1, Cons(_, xs) => odd(xs) } }
def odd[B](l: List[B]) { l.case { Nil => 0, Cons(_, xs) => even(xs) } }
def unused[A](): i64 { let x: A = (println_i64(7); exit 0); 5 }
def main(): i64 {
  println_i64(ignore(println_i64(1); 2));
  println_i64(ignore(println_i64(9); new { force => 2 }));
  println_i64(swap(3, 1, Nil));
  println_i64(odd(Cons(Nil, Nil)) * even(Cons(1, Cons(2, Nil))));
  println_i64(7);
  println_i64(unused[Lazy]());
  0
}
