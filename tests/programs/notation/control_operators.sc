// stdout: Cons(6, Cons(11, Cons(3, Cons(8, Cons(9, Cons(2, Nil))))))
def main :=
  Cons(1 + letcc k { 10 * k 5 },
  Cons(1 + callcc (\k => 10),
  Cons(1 + C(\k => k 2),
  Cons(1 + labelC a { goto(7; a) },
  Cons(let/cc k 1 + k 9, Cons(call/cc λk. 1 + k 2, Nil))))));
