// error: 3:11 List argument
data List[A] { Nil, Cons(x: A, xs: List[A]) }
def f(xs: List): i64 { 0 }
def main(): i64 { 0 }
