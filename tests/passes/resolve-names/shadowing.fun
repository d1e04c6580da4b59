// Only a name that would hide another one in use needs a number.
def f(x: i64): i64 { let x = x + 1; label k { let y = x; goto k (y) } }
