// A constructor with more fields than there are registers is returned straight to a `case`.
// args: 5
// stdout: 5997
// stdout: 12549
// stdout: 19101
// stdout: 17667
// stdout: 25
data List { Nil, Cons(x: i64, xs: List) }
def upto(n: i64): List { if n == 0 { Nil } else { Cons(n, upto(n - 1)) } }
def sum(l: List): i64 { l.case { Nil => 0, Cons(x, xs) => x + sum(xs) } }
data Result {
  Nothing,
  Wide(front: List,
    v0: i64, v1: i64, v2: i64, v3: i64, v4: i64, v5: i64, v6: i64, v7: i64,
    v8: i64, v9: i64, v10: i64, v11: i64, v12: i64, v13: i64, v14: i64, v15: i64,
    v16: i64, v17: i64, v18: i64, v19: i64, v20: i64, v21: i64, v22: i64, v23: i64,
    back: List)
}
def digits(a: i64, b: i64, c: i64, d: i64, e: i64, f: i64): i64 {
  (((((((((a * 3) + b) * 3) + c) * 3) + d) * 3) + e) * 3) + f
}
def rotate(n: i64): Result {
  if n == 0 {
    Wide(upto(3), 0, 3, 6, 9, 12, 15, 18, 21, 24, 27, 30, 33,
      36, 39, 42, 45, 48, 51, 54, 57, 60, 63, 66, 69, upto(4))
  } else {
    rotate(n - 1).case {
      Nothing => Nothing,
      Wide(front, v0, v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11,
        v12, v13, v14, v15, v16, v17, v18, v19, v20, v21, v22, v23, back) =>
        Wide(front, v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11, v12,
          v13, v14, v15, v16, v17, v18, v19, v20, v21, v22, v23, v0 + sum(front), Cons(n, back))
    }
  }
}
def main(n: i64): i64 {
  rotate(n).case {
    Nothing => 1,
    Wide(front, v0, v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11,
      v12, v13, v14, v15, v16, v17, v18, v19, v20, v21, v22, v23, back) =>
      println_i64(digits(v0, v1, v2, v3, v4, v5));
      println_i64(digits(v6, v7, v8, v9, v10, v11));
      println_i64(digits(v12, v13, v14, v15, v16, v17));
      println_i64(digits(v18, v19, v20, v21, v22, v23));
      println_i64(sum(back));
      0
  }
}
