// Each resumption builds a path of its own, though the recursion is under a constructor.
// stdout: 3218
// stdout: 3219
data Path { Step(n: i64, rest: Path), First(again: cns Path), Second(earlier: Path) }
def path(n: i64): Path { if n == 0 { label k { First(k) } } else { Step(n, path(n - 1)) } }
def digits(p: Path, n: i64): i64 {
  p.case { Step(d, rest) => digits(rest, n * 10 + d), First(k) => n * 10 + 8, Second(q) => n * 10 + 9 }
}
def finish(p: Path, whole: Path): i64 {
  p.case {
    Step(d, rest) => finish(rest, whole),
    First(again) => goto again (Second(whole)),
    Second(earlier) => println_i64(digits(earlier, 0)); println_i64(digits(whole, 0)); 0
  }
}
def main(): i64 { let p = path(3); finish(p, p) }
