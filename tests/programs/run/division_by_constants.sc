// Each constant divisor gives what the same divisor gives when it is not known.
// stdout: 0
def hide(fuel: i64, n: i64): i64 { if fuel <= 0 { n } else { hide(fuel - 1, n) } }
def wrong(n: i64, d: i64, q: i64, r: i64): i64 {
  if q == n / hide(1, d) { if r == n % hide(1, d) { 0 } else { 1 } } else { 1 }
}
def check(n: i64): i64 {
  wrong(n, 2, n / 2, n % 2) + wrong(n, -2, n / -2, n % -2) + wrong(n, 3, n / 3, n % 3)
    + wrong(n, 7, n / 7, n % 7) + wrong(n, -10, n / -10, n % -10)
    + wrong(n, 4294967297, n / 4294967297, n % 4294967297)
    + wrong(n, 9223372036854775807, n / 9223372036854775807, n % 9223372036854775807)
    + wrong(n, -9223372036854775808, n / -9223372036854775808, n % -9223372036854775808)
}
def around(n: i64): i64 { check(n - 1) + check(n) + check(n + 1) + check(0 - n) }
def powers(n: i64): i64 { if n == 0 { around(0) } else { around(n) + powers(n * 32) } }
def main(): i64 { println_i64(powers(8) + around(210)); 0 }
