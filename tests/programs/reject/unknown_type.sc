// error: 3:11 Lsit List
data List[A] { Nil, Cons(x: A, xs: List[A]) }
def f(xs: Lsit[i64]): i64 { 0 }
def main(): i64 { 0 }
