// Cells of two sizes die in scattered order, many pages at a time, and are used again.
data List { Nil, One(x: i64, rest: List), Two(x: i64, y: i64, rest: List) }
def grow(n: i64, l: List): List {
  if n == 0 { l } else if n % 5 == 0 { grow(n - 1, Two(n, 1, l)) } else { grow(n - 1, One(n, l)) }
}
def thin(l: List, m: i64): List {
  l.case { Nil => Nil, One(x, r) => if x % m == 0 { One(x + 1, thin(r, m)) } else { thin(r, m) }, Two(x, y, r) => One(x + y, thin(r, m)) }
}
def sum(l: List, s: i64): i64 {
  l.case { Nil => s, One(x, r) => sum(r, s + x), Two(x, y, r) => sum(r, s + (x * y)) }
}
def rounds(r: i64, n: i64, l: List): i64 {
  if r == 0 { 0 } else { println_i64(sum(l, 0)); rounds(r - 1, n, thin(grow(n, l), r + 1)) }
}
def main(n: i64): i64 { rounds(5, n, Nil) }
