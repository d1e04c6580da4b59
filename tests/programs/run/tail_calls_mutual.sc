// Mutual tail calls run in constant space, though the callees differ in arity and drop what they own.
// args: 20000000
// stdout: 60000000
// max-mb: 32
// native-only
data Box { Box(n: i64) }
def one(n: i64, acc: i64): i64 { if n == 0 { acc } else { two(n - 1, Box(acc), Box(n), 1, 2) } }
def two(n: i64, kept: Box, dropped: Box, a: i64, b: i64): i64 {
  kept.case { Box(acc) => three(Box(n), acc + (a + b)) }
}
def three(count: Box, acc: i64): i64 { count.case { Box(n) => one(n, acc) } }
def main(n: i64): i64 { println_i64(one(n, 0)); 0 }
