// error: 2:15 twice
def f(x: i64, x: i64): i64 { x }
def main(): i64 { 0 }
