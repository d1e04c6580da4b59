// Each constructor reaches a match by return and by jump, at once or by way of a variable.
// stdout: 102
// stdout: 510
// stdout: 0
// stdout: 2142
// stdout: 102
// stdout: 510
// stdout: 0
// stdout: 2142
data Shape { Dot, Line(a: i64), Blank, Box(a: i64, b: i64) }
def shape(n: i64): Shape {
  if n == 0 { Dot } else { if n == 1 { Line(5) } else { if n == 2 { Blank } else { Box(n, 7) } } }
}
def area(s: Shape): i64 { s.case { Dot => 1, Line(a) => a, Blank => 0, Box(a, b) => a * b } }
def dive(depth: i64, n: i64, k:cns Shape): i64 {
  if depth == 0 { goto k (shape(n)) } else { 1 + dive(depth - 1, n, k) }
}
def deliver(n: i64, k:cns Shape): Shape { if n < 4 { shape(n) } else { Line(dive(3, n - 4, k)) } }
def each(n: i64): i64 {
  if n == 8 {
    0
  } else {
    let matched: i64 = (label k { deliver(n, k) }).case {
      Dot => 1, Line(a) => a, Blank => 0, Box(a, b) => a * b
    };
    let bound: Shape = label j { deliver(n, j) };
    println_i64((100 * matched) + (area(bound) + area(bound)));
    each(n + 1)
  }
}
def main(): i64 { each(0) }
