// error: 3:19 add 2 arguments
def add(a: i64, b: i64): i64 { a + b }
def main(): i64 { add(1) }
