// Tail calls between a definition of 25 parameters and one of 3 run in constant space.
// args: 5000003
// stdout: 75837759
// stdout: 75839943
// stdout: 75839344
// stdout: 75835939
// max-mb: 32
// native-only
data Half { Half(v0: i64, v1: i64, v2: i64, v3: i64, v4: i64, v5: i64,
                 v6: i64, v7: i64, v8: i64, v9: i64, v10: i64, v11: i64) }
def digits(a: i64, b: i64, c: i64, d: i64, e: i64, f: i64): i64 {
  (((((((((a * 3) + b) * 3) + c) * 3) + d) * 3) + e) * 3) + f
}
def wide(n: i64,
  v0: i64, v1: i64, v2: i64, v3: i64, v4: i64, v5: i64, v6: i64, v7: i64,
  v8: i64, v9: i64, v10: i64, v11: i64, v12: i64, v13: i64, v14: i64, v15: i64,
  v16: i64, v17: i64, v18: i64, v19: i64, v20: i64, v21: i64, v22: i64, v23: i64
): i64 {
  if n == 0 {
    println_i64(digits(v0, v1, v2, v3, v4, v5));
    println_i64(digits(v6, v7, v8, v9, v10, v11));
    println_i64(digits(v12, v13, v14, v15, v16, v17));
    println_i64(digits(v18, v19, v20, v21, v22, v23));
    0
  } else {
    narrow(n - 1,
      Half(v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11, v12),
      Half(v13, v14, v15, v16, v17, v18, v19, v20, v21, v22, v23, v0 + 1))
  }
}
def narrow(n: i64, low: Half, high: Half): i64 {
  low.case { Half(v0, v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11) =>
    high.case { Half(v12, v13, v14, v15, v16, v17, v18, v19, v20, v21, v22, v23) =>
      wide(n, v0, v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11,
        v12, v13, v14, v15, v16, v17, v18, v19, v20, v21, v22, v23)
    }
  }
}
def main(n: i64): i64 {
  wide(n, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24)
}
