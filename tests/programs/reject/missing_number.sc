// error: 2:13 `2`
def f(n) := case n of { 0 => 0, 1 => 1, 3 => 3 };
