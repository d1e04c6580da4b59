// Only the outermost result is printed.
// args: 3
// stdout: Cons(3, Cons(2, Cons(1, Nil)))
def main(n) := ifz(n, Nil, Cons(n, main(n - 1)));
