// Tail calls that swap their labels, also with the place they return to, run in constant space.
// args: 20000000
// stdout: 1
// stdout: 11
// stdout: 12
// stdout: 2
// max-mb: 32
// native-only
def swap(n: i64, a:cns i64, b:cns i64): i64 { if n == 0 { goto a (1) } else { swap(n - 1, b, a) } }
def trade(n: i64, other:cns i64): i64 {
  if n == 0 { 2 } else { label here { goto other (trade(n - 1, here)) } }
}
def swapped(n: i64): i64 { label a { 10 + (label b { 100 + swap(n, a, b) }) } }
def traded(n: i64): i64 { label other { 10 + trade(n, other) } }
def main(n: i64): i64 {
  println_i64(swapped(n));
  println_i64(swapped(n + 1));
  println_i64(traded(n));
  println_i64(traded(n + 1));
  0
}
