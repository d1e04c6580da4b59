// A loop that stores its own continuation in a fresh cell at every step runs in constant space.
// args: 20000000
// stdout: 60000001
// stdout: 999
// max-mb: 32
// native-only
data Exit { Nowhere, Exit(k:cns i64) }
def leave(e: Exit, value: i64): i64 { e.case { Nowhere => -1, Exit(k) => goto k (value) } }
def spin(n: i64, acc: i64, e: Exit): i64 {
  if n == 0 { 1000 + leave(e, acc) } else { label k { spin(n - 1, acc + 3, Exit(k)) } }
}
def main(n: i64): i64 { println_i64(1 + spin(n, 0, Nowhere)); println_i64(spin(0, 0, Nowhere)); 0 }
