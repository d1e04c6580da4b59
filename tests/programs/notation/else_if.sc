// stdout: -14
// stdout: 2
def sign(n) { if n < 0 { -1 } else if n == 0 { 0 } else { 1 } }
def main() {
  let _ = (println_i64(-(3 + 4) * 2 - sign(0)); 0);
  println_i64(sign(5) - -sign(-5) * -1);
  0
}
