// A variable hides a definition in paper notation, and is hidden by one in brace notation.
// stdout: Cons(11, Cons(2, Cons(7, Cons(1, Cons(5, Cons(-1, Nil))))))
def f(x) := x + 1;
def paper(f) := f(1);
def braces(f: i64 -> i64): i64 { f(1) }
def flip(g) := \x y => g y x;
def second_of(g) := g Nil (Cons(1, Nil));
def main :=
  let minus = \(a: Int) b => a - b in
  Cons(paper(\x => x + 10), Cons(braces(\x => x + 10), Cons(flip(minus) 3 10,
  Cons(second_of(\_ l => l.case { Cons(x, _) => x, Nil => 0 }), Cons(minus(8, 3), Cons(minus 3 3 -1, Nil))))));
