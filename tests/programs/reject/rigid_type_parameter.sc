// error: 2:22 `A` `i64`
def f[A](x: A): A {  x + 1 }
