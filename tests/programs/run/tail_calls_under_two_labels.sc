// Calls under jumps to an inner and an outer label in turn run in constant space, and the last one
// returns to the label that it was called under.
// args: 20000000
// stdout: 1105
// stdout: 5
// stdout: 105
// max-mb: 32
// native-only
def hop(n: i64, side: i64, inner:cns i64, outer:cns i64): i64 {
  if n == 0 {
    5
  } else {
    if side == 0 {
      goto inner (hop(n - 1, 1, inner, outer))
    } else {
      goto outer (hop(n - 1, 0, inner, outer))
    }
  }
}
def try(n: i64): i64 { label outer { 100 + (label inner { 1000 + hop(n, 0, inner, outer) }) } }
def main(n: i64): i64 { println_i64(try(0)); println_i64(try(n)); println_i64(try(n + 1)); 0 }
