// One destructor meets two objects, whose other clauses return another type.
// args: 1
// stdout: 7
data Answer { No, Yes }
codata Both { number(n: i64): i64, answer(a: Answer): Answer }
def main(n: i64): i64 {
  println_i64((if n < 0 {
    new { number(m) => 0, answer(a) => a }
  } else {
    new { number(m) => m, answer(a) => Yes }
  }).number(7));
  0
}
