// error: 2:13 Cons(_, Cons(_, _))
def f(l) := case l of { Nil => 0, Cons(x, Nil) => x };
