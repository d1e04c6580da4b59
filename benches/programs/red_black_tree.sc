// Insertion into a red-black tree: nested matches, and cells rebuilt along a path.
// args: 15 20000
// stdout: 530438455
// test-args: 2 200
// test-stdout: 727985064

data Colour { Red, Black }
data Tree { Leaf, Node(colour: Colour, left: Tree, key: i64, right: Tree) }

def rotated(a: Tree, x: i64, b: Tree, y: i64, c: Tree, z: i64, d: Tree): Tree {
  Node(Red, Node(Black, a, x, b), y, Node(Black, c, z, d))
}

// A tree seen as a red node or as anything else.
data View { RedNode(left: Tree, key: i64, right: Tree), Other }

def view(t: Tree): View {
  t.case {
    Leaf => Other,
    Node(colour, l, k, r) => colour.case { Red => RedNode(l, k, r), Black => Other }
  }
}

def balance_left(left: Tree, key: i64, right: Tree): Tree {
  view(left).case {
    Other => Node(Black, left, key, right),
    RedNode(l, k, r) => view(l).case {
      RedNode(a, x, b) => rotated(a, x, b, k, r, key, right),
      Other => view(r).case {
        RedNode(b, y, c) => rotated(l, k, b, y, c, key, right),
        Other => Node(Black, left, key, right)
      }
    }
  }
}

def balance_right(left: Tree, key: i64, right: Tree): Tree {
  view(right).case {
    Other => Node(Black, left, key, right),
    RedNode(l, k, r) => view(l).case {
      RedNode(b, y, c) => rotated(left, key, b, y, c, k, r),
      Other => view(r).case {
        RedNode(c, z, d) => rotated(left, key, l, k, c, z, d),
        Other => Node(Black, left, key, right)
      }
    }
  }
}

def descend(x: i64, t: Tree): Tree {
  t.case {
    Leaf => Node(Red, Leaf, x, Leaf),
    Node(colour, l, k, r) =>
      if x < k {
        colour.case {
          Red => Node(Red, descend(x, l), k, r),
          Black => balance_left(descend(x, l), k, r)
        }
      } else {
        if x > k {
          colour.case {
            Red => Node(Red, l, k, descend(x, r)),
            Black => balance_right(l, k, descend(x, r))
          }
        } else {
          Node(colour, l, k, r)
        }
      }
  }
}

def insert(x: i64, t: Tree): Tree {
  descend(x, t).case { Leaf => Leaf, Node(colour, l, k, r) => Node(Black, l, k, r) }
}

def occurrences(x: i64, t: Tree): i64 {
  t.case {
    Leaf => 0,
    Node(colour, l, k, r) =>
      if x < k { occurrences(x, l) } else { if x > k { occurrences(x, r) } else { 1 } }
  }
}

def checksum(t: Tree, acc: i64): i64 {
  t.case {
    Leaf => acc,
    Node(colour, l, k, r) => checksum(r, ((checksum(l, acc) * 31) + k) % 1000000007)
  }
}

def random(seed: i64): i64 { (seed * 48271) % 2147483647 }

def fill(n: i64, range: i64, seed: i64, t: Tree): Tree {
  if n == 0 { t } else { fill(n - 1, range, random(seed), insert(seed % range, t)) }
}

def members(below: i64, t: Tree, acc: i64): i64 {
  if below == 0 { acc } else { members(below - 1, t, acc + occurrences(below - 1, t)) }
}

def repeat(rounds: i64, n: i64, acc: i64): i64 {
  if rounds == 0 {
    acc
  } else {
    let t: Tree = fill(n, 4 * n, rounds, Leaf);
    repeat(rounds - 1, n, checksum(t, acc + members(4 * n, t, 0)))
  }
}

def main(rounds: i64, n: i64): i64 { println_i64(repeat(rounds, n, 0)); 0 }
