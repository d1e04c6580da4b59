// error: 2:23 let
def main(): i64 { f(1); 0 }
