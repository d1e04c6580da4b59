// error: 3:58 two Nil
data List[A] { Nil, Cons(x: A, xs: List[A]) }
def main(): i64 { Nil.case { Nil => 0, Cons(x, xs) => x, Nil => 1 } }
