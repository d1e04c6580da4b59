// error: 2:26 cuont count
def f(count: i64): i64 { cuont + 1 }
def main(): i64 { 0 }
