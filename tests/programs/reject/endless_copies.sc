// error: 3:56 endless nest[i64] nest[List[i64]] nest[List[List[i64]]]
data List[A] { Nil, Cons(x: A, xs: List[A]) }
def nest[A](n: i64, x: A): i64 { if n == 0 { 0 } else {nest(n - 1, Cons(x, Nil)) } }
def main(): i64 { nest(3, 1) }
