// Unless they jump, `C` and `labelC` give the program its result, which has one type everywhere.
// stdout: Tup(7, Nil)
def stop(n) := labelC a { Tup(n, Nil) };
def main := Tup(1 + stop(7), Cons(C(\k => Tup(0, Nil)), stop(8)));
