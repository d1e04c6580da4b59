// error: 2:34 main i64
def main(): i64 { 1 + labelC a { \x => x } }
