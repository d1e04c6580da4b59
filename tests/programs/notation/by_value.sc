// Codata is evaluated once, when it is passed. A destructor's arguments still run first.
// stdout: 1
// stdout: 2
// stdout: 3
// stdout: 4
// stdout: Tup(10, 5)
#by-value
def main :=
  let unused = (println_i64(1); \x => x + 0) in
  let f = (println_i64(2); \x => x * 2) in
  Tup(f 2 + f 3, (println_i64(4); \x => x) (println_i64(3); 5));
