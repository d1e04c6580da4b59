// The effects of a codata argument or field happen at each use: printing, jumping and exiting.
// stdout: 0
// stdout: 4
// stdout: 4
// stdout: 8
// stdout: 10
// stdout: 2
// stdout: 0
// exit: 4
codata Cell { get: i64 }
data Holder { Holder(c: Cell) }
def cell(n: i64): Cell { println_i64(n); new { get => n } }
def times(n: i64, c: Cell): i64 { if n == 0 { 0 } else { (c.get) + times(n - 1, c) } }
def open(h: Holder, n: i64): i64 { println_i64(0); h.case { Holder(c) => times(n, c) } }
def main(): i64 {
  println_i64(open(Holder(cell(4)), 2));
  println_i64(label k { 10 + times(0, goto k (1)) });
  println_i64(label j { 10 + times(2, goto j (2)) });
  println_i64(times(0, exit 3));
  times(1, exit 4)
}
