// Output far larger than any buffer arrives whole and in order, with short lines and the longest.
// args: 20000
// stdout-range: -20000 20000
// stdout-range: -9223372036854775807 -9223372036854755808
// stdout: 1-23
// exit: 5
def lines(from: i64, count: i64): i64 {
  if count == 0 { 0 } else { println_i64(from); lines(from + 1, count - 1) }
}
def main(n: i64): i64 {
  let short: i64 = lines(0 - n, (2 * n) + 1);
  let long: i64 = lines(-9223372036854775807, n);
  print_i64(1); print_i64(-2); println_i64(3);
  exit 5
}
