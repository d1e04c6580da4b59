// dump format 1: Fun after resolve-names
data Point { Point(n: i64, k: cns Point) }

def mark(): Point { label k { Point(0, k) } }

def turn(t: i64, a: i64, b: i64, c: i64, d: i64, e: i64, f: i64, g: i64, h: i64, i: i64, j: i64,
    k: i64, l: i64, m: i64): i64 {
  if t == 0 { a - m } else { turn(t - 1, b, c, d, e, f, g, h, i, j, k, l, m, a * 2) }
}

def main(times: i64): i64 {
  mark().case {
    Point(n, k) =>
      println_i64(turn(n * 9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13));
      if n < times { goto k (Point(n + 1, k)) } else { exit 9 }
  }
}
