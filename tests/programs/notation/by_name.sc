// An argument runs at each use. A match evaluates each field that it tests once.
// stdout: 1
// stdout: 1
// stdout: 2
// stdout: 3
// stdout: Tup(20, Tup(2, Cons(0, Cons(1, Nil))))
#by-name
def from(n) := Cons(n, from(n + 1));
def take(n, l) := case Tup(n, l) of { Tup(0, _) => Nil, Tup(_, Nil) => Nil, Tup(_, Cons(x, xs)) => Cons(x, take(n - 1, xs)) };
def strict(n, k) := case n of { m => k m };
def main :=
  let x = (println_i64(1); 10) in
  let unused = 1 / 0 in
  strict(x + x, \a => strict(
    case (println_i64(2); Cons((println_i64(3); 6), exit 9)) of { Cons(4, _) => 0, Cons(5, _) => 1, _ => 2 },
    \b => Tup(a, Tup(b, take(2, from(0))))));
