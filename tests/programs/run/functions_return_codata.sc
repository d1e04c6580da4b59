// Definitions return objects of one and of several destructors, after branching and recursing.
// stdout: 63
// stdout: 12
// stdout: 10
// stdout: 1004
codata Fun { apply(x: i64): i64 }
codata Shape { area: i64, scaled(by: i64): Shape, border(left: i64, right: i64): i64 }
def power(n: i64, f: Fun): Fun {
  if n == 0 { new { apply(x) => x } } else { new { apply(x) => power(n - 1, f).apply(f.apply(x)) } }
}
def rectangle(w: i64, h: i64): Shape {
  if w < h {
    rectangle(h, w)
  } else {
    new {
      area => w * h,
      scaled(by) => rectangle(w * by, h * by),
      border(left, right) => (left * w) + (right * h)
    }
  }
}
def report(s: Shape): i64 { println_i64(s.area); s.scaled(2).border(100, 1) }
def main(): i64 {
  println_i64(power(3, power(2, new { apply(x) => (2 * x) + 1 })).apply(0));
  println_i64(rectangle(3, 4).area);
  println_i64(report(rectangle(2, 5)));
  0
}
