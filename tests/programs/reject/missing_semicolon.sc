// error: 2:29 ; x
def main(): i64 { let x = 1 x }
