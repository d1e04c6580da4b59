codata Reference { get: i64, set(value: i64): Reference }

def holding(value: i64): Reference { new { get => value, set(next) => holding(next) } }

def main(): i64 {
  println_i64(holding(0).set(3).set(4).set(5).get);
  0
}
