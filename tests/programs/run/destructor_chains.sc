// In a chain of destructors the last one's arguments run first. A chain can be as long as a loop.
// stdout: 3
// stdout: 2
// stdout: 1
// stdout: 18
// stdout: 1001000
codata Counter { add(n: i64): Counter, double: Counter, total: i64 }
def say(n: i64): i64 { println_i64(n); n }
def counter(n: i64): Counter {
  new { add(m) => counter(n + m), double => counter(2 * n), total => n }
}
def extend(n: i64, c: Counter): Counter { if n == 0 { c } else { extend(n - 1, c.add(n)) } }
def main(): i64 {
  println_i64(counter(say(1)).add(say(2)).double.add(say(3)).double.total);
  println_i64(extend(1000, counter(0)).double.total);
  0
}
