// stdout: Cons(0, Cons(10, Cons(3, Cons(-1, Cons(70, Cons(99, Cons(5, Cons(8, Cons(4, Nil)))))))))
data Escape { To(k: cns Int, n: Int), Stay }
def pick(l) := case l of {
  Cons(0, Nil) => 0,
  Cons(x, Cons(-1, _)) => x,
  Cons(_, Cons(_, Cons(z, _))) => z,
  other => -1
};
def digit(n) := case n of { 1 => 10, 9 => 90, 2 => 20, 7 => 70, 3 => 30, 5 => 50, -9223372036854775808 => 0, m => m };
def both(p) := case p of { Tup(Nil, l) => pick(l), Tup(l, Nil) => 5, _ => 6 };
def leave(e; out) := case e of { Cons(To(k, 1), _) => goto(8; k), _ => goto(4; out) };
def main :=
  Cons(pick(Cons(0, Nil)), Cons(pick(Cons(10, Cons(-1, Nil))), Cons(pick(Cons(1, Cons(2, Cons(3, Nil)))),
  Cons(pick(Nil), Cons(digit(7), Cons(digit(99), Cons(both(Tup(Cons(1, Nil), Nil)),
  Cons(label k { 1 + label out { leave(Cons(To(k, 1), Nil); out) } },
  Cons(label out { 1 + leave(Cons(Stay, Nil); out) }, Nil)))))))));
