// Union-find over a persistent array: paths copied from a shared version, and pairs returned.
// args: 20 20000
// stdout: 3653092252
// test-args: 3 200
// test-stdout: 46178

// A binary trie on the bits of the index. An absent entry is a class of one element.
data Array { Absent, Entry(link: Link, even: Array, odd: Array) }
data Link { Root(size: i64), Parent(index: i64) }
data Class { Class(root: i64, size: i64, links: Array) }

def get(a: Array, i: i64): Link {
  a.case {
    Absent => Root(1),
    Entry(link, even, odd) =>
      if i == 0 { link } else { if i % 2 == 0 { get(even, i / 2) } else { get(odd, i / 2) } }
  }
}

def set(a: Array, i: i64, value: Link): Array {
  a.case {
    Absent => set(Entry(Root(1), Absent, Absent), i, value),
    Entry(link, even, odd) =>
      if i == 0 {
        Entry(value, even, odd)
      } else {
        if i % 2 == 0 {
          Entry(link, set(even, i / 2, value), odd)
        } else {
          Entry(link, even, set(odd, i / 2, value))
        }
      }
  }
}

// Also points everything on the way straight at the root.
def find(links: Array, i: i64): Class {
  get(links, i).case {
    Root(size) => Class(i, size, links),
    Parent(parent) => find(links, parent).case {
      Class(root, size, shorter) =>
        Class(root, size, if root == parent { shorter } else { set(shorter, i, Parent(root)) })
    }
  }
}

def attach(links: Array, small: i64, large: i64, size: i64): Array {
  set(set(links, small, Parent(large)), large, Root(size))
}

def union(links: Array, i: i64, j: i64): Array {
  find(links, i).case {
    Class(a, size_a, once) => find(once, j).case {
      Class(b, size_b, twice) =>
        if a == b {
          twice
        } else {
          let size: i64 = size_a + size_b;
          if size_a < size_b { attach(twice, a, b, size) } else { attach(twice, b, a, size) }
        }
    }
  }
}

def random(seed: i64): i64 { (seed * 48271) % 2147483647 }

def connect(edges: i64, n: i64, seed: i64, links: Array): Array {
  if edges == 0 {
    links
  } else {
    let other: i64 = random(seed);
    connect(edges - 1, n, random(other), union(links, seed % n, other % n))
  }
}

// Counts the ordered pairs of connected elements.
def pairs(below: i64, links: Array, acc: i64): i64 {
  if below == 0 {
    acc
  } else {
    find(links, below - 1).case {
      Class(root, size, shorter) => pairs(below - 1, shorter, acc + size)
    }
  }
}

// Every round adds its own edges to the same base, which must stay intact.
def repeat(rounds: i64, n: i64, base: Array, acc: i64): i64 {
  if rounds == 0 {
    acc
  } else {
    repeat(rounds - 1, n, base, pairs(n, connect(n / 2, n, rounds, base), acc))
  }
}

def main(rounds: i64, n: i64): i64 {
  println_i64(repeat(rounds, n, connect(n / 3, n, 123456789, Absent), 0));
  0
}
