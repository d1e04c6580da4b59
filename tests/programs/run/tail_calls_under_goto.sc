// A call that is the argument of a jump is a tail call: nothing is left to return to.
// args: 20000000
// stdout: 40000001
// stdout: 8
// max-mb: 32
// native-only
def count(n: i64, acc: i64, k:cns i64): i64 {
  if n == 0 { acc } else { goto k (count(n - 1, acc + 2, k)) }
}
// The jump also abandons the pending addition, every time round.
def abandon(n: i64, k:cns i64): i64 { if n == 0 { 7 } else { 1 + (goto k (abandon(n - 1, k))) } }
def main(n: i64): i64 {
  println_i64(1 + (label k { 1000 + count(n, 0, k) }));
  println_i64(1 + (label k { 1000 + abandon(n, k) }));
  0
}
