// error: 3:14 None twice
data Option { None, Some(x: i64) }
data Limit { None, AtMost(n: i64) }
def main(): i64 { 0 }
