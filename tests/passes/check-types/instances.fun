// Each instance of a polymorphic type becomes a declaration.
data List[A] { Nil, Cons(x: A, xs: List[A]) }
def f(n: i64): List[List[i64]] { let inner = Cons(n, Nil); Cons(inner, Nil) }
