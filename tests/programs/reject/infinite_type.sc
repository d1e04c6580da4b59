// error: 3:51 itself
data List[A] { Nil, Cons(x: A, xs: List[A]) }
def main(): i64 { let xs = Nil; let ys = Cons(xs, xs); 0 }
