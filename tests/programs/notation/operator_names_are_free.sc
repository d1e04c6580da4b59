// stdout: 21
data T { C(in: i64), D }
codata U { letcc: i64, ifz(of: i64): i64 }
def callcc(letcc: i64): i64 { letcc + 1 }
def labelC(cocase: i64): i64 { if 0 == cocase { 0 } else { cocase } }
def ifz(a: i64, of: i64, in: i64): i64 { a + of + in }
def main(): i64 {
  let u: U = new { letcc => 2, ifz(of) => of };
  println_i64(C(callcc(labelC(3))).case { C(in) => ifz(in, u.letcc, u.ifz(15)), D => 0 });
  0
}
