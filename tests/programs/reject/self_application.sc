// error: 2 itself
def f(x) := x x;
