// error: 3:35 i64 List
data List[A] { Nil, Cons(x: A, xs: List[A]) }
def f(): List[i64] { Cons(1, Cons(Nil, Nil)) }
def main(): i64 { 0 }
