// A match on one known constructor says nothing of another type's with the same number.
// stdout: 5
data Three { A, B, C }
data One { Only }
def main(): i64 {
  let one = Only;
  let three = A;
  println_i64(three.case { A => 5, B => 6, C => one.case { Only => 7 } });
  0
}
