// Sorting through a leftist heap: merges that take unshared cells apart and build new ones.
// args: 20 15000
// stdout: 613572439
// test-args: 2 300
// test-stdout: 258629500

data List { Nil, Cons(head: i64, tail: List) }
data Heap { Empty, Heap(rank: i64, least: i64, left: Heap, right: Heap) }

def rank(h: Heap): i64 { h.case { Empty => 0, Heap(r, x, left, right) => r } }

def node(x: i64, a: Heap, b: Heap): Heap {
  let rank_a: i64 = rank(a);
  let rank_b: i64 = rank(b);
  if rank_a >= rank_b { Heap(rank_b + 1, x, a, b) } else { Heap(rank_a + 1, x, b, a) }
}

def merge(a: Heap, b: Heap): Heap {
  a.case {
    Empty => b,
    Heap(rank_a, x, left_a, right_a) => b.case {
      Empty => a,
      Heap(rank_b, y, left_b, right_b) =>
        if x <= y { node(x, left_a, merge(right_a, b)) } else { node(y, left_b, merge(a, right_b)) }
    }
  }
}

def insert_all(l: List, h: Heap): Heap {
  l.case { Nil => h, Cons(x, xs) => insert_all(xs, merge(Heap(1, x, Empty, Empty), h)) }
}

def drain(h: Heap): List {
  h.case { Empty => Nil, Heap(r, x, left, right) => Cons(x, drain(merge(left, right))) }
}

def random_list(n: i64, seed: i64): List {
  if n == 0 { Nil } else { Cons(seed, random_list(n - 1, (seed * 48271) % 2147483647)) }
}

def checksum(l: List, acc: i64): i64 {
  l.case { Nil => acc, Cons(x, xs) => checksum(xs, ((acc * 31) + x) % 1000000007) }
}

def repeat(rounds: i64, n: i64, acc: i64): i64 {
  if rounds == 0 {
    acc
  } else {
    repeat(rounds - 1, n, checksum(drain(insert_all(random_list(n, rounds), Empty)), acc))
  }
}

def main(rounds: i64, n: i64): i64 { println_i64(repeat(rounds, n, 0)); 0 }
