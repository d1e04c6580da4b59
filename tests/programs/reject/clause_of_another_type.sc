// error: 4:40 True Bool List
data List[A] { Nil, Cons(x: A, xs: List[A]) }
data Bool { True, False }
def main(): i64 { Nil.case { Nil => 0, True => 1 } }
