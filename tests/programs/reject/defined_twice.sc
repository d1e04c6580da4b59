// error: 3:1 main twice
def main(): i64 { 0 }
def main(): i64 { 1 }
