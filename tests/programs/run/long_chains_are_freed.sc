// Dropping a long chain of closures or of labels does not recurse, and its memory is used again.
// args: 30 500000
// stdout: 330
// max-mb: 160
// native-only
codata Fun { apply(x: i64): i64 }
data Held { Held(f: Fun), Marked(k:cns Held) }
def closures(n: i64, f: Fun): Held {
  if n == 0 { Held(f) } else { closures(n - 1, new { apply(x) => if x == 0 { n } else { f.apply(x) } }) }
}
def frames(n: i64, out:cns Held): Held {
  if n == 0 {
    label k { goto out (Marked(k)) }
  } else {
    frames(n - 1, out).case { Held(f) => closures(n, f), Marked(k) => Marked(k) }
  }
}
def peek(h: Held): i64 { h.case { Held(f) => f.apply(0), Marked(k) => 10 } }
def rounds(left: i64, n: i64, acc: i64): i64 {
  if left == 0 {
    acc
  } else {
    let a: i64 = peek(closures(n, new { apply(x) => x }));
    let b: i64 = peek(label out { frames(n, out) });
    rounds(left - 1, n, acc + (a + b))
  }
}
def main(left: i64, n: i64): i64 { println_i64(rounds(left, n, 0)); 0 }
