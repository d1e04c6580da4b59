// Types that hold each other are freed without a stack, whichever field is the deep one.
// args: 200000
// stdout: 200030
// stdout: 200030
// max-mb: 64
// native-only
data Tree { Leaf, Pair(l: Tree, r: Tree), Triple(n: i64, a: Tree, fs: Forest, b: Tree), Wrap(fs: Forest) }
data Forest { None, More(box: Box, t: Tree, fs: Forest) }
data Box { Box(n: i64) }

data A { Start, A(b: B) }
data B { B(c: C) }
data C { C(d: D) }
data D { D(e: E) }
data E { E(f: F) }
data F { F(g: G) }
data G { G(a: A, other: A) }

def grow(n: i64, t: Tree): Tree {
  if n == 0 { t } else {
    if n % 3 == 0 { grow(n - 1, Pair(t, Leaf)) } else {
      if n % 3 == 1 { grow(n - 1, Triple(n, t, None, Leaf)) } else {
        grow(n - 1, Triple(n, Leaf, More(Box(n), t, None), Wrap(None)))
      }
    }
  }
}

def depth(t: Tree, n: i64): i64 {
  t.case {
    Leaf => n,
    Pair(l, r) => depth(l, n + 1),
    Triple(m, a, fs, b) => fs.case { None => depth(a, n + 1), More(box, u, rest) => depth(u, n + 1) },
    Wrap(fs) => n
  }
}

def ring(n: i64, a: A): A { if n == 0 { a } else { ring(n - 1, A(B(C(D(E(F(G(a, Start)))))))) } }

def is_start(a: A): i64 { a.case { Start => 1, A(b) => 0 } }

def repeat(i: i64, n: i64, sum: i64): i64 {
  if i == 0 { sum } else {
    let t: Tree = grow(n, Leaf);
    repeat(i - 1, n, (sum + 1) + (is_start(ring(n, Start)) + (depth(t, 0) - depth(t, 0))))
  }
}

def main(n: i64): i64 {
  println_i64(repeat(30, n, n));
  println_i64(depth(grow(n, Leaf), 30));
  0
}
