// Tree walks turned into generators: labels that escape in data and are resumed later.
// args: 1000 10000
// stdout: 33336666000
// test-args: 2 100
// test-stdout: 6732

data Tree { Leaf, Node(left: Tree, key: i64, right: Tree) }

// A suspended walk is resumed with the place to which it must yield next.
data Yield { Done, Yield(key: i64, resume:cns Caller) }
data Caller { Caller(out:cns Yield) }

def finish(caller: Caller): Yield { caller.case { Caller(out) => goto out (Done) } }

def yield(key: i64, caller: Caller): Caller {
  label resume { caller.case { Caller(out) => goto out (Yield(key, resume)) } }
}

def walk(t: Tree, caller: Caller): Caller {
  t.case {
    Leaf => caller,
    Node(left, key, right) => walk(right, yield(key, walk(left, caller)))
  }
}

def start(t: Tree): Yield { label out { finish(walk(t, Caller(out))) } }

def advance(resume:cns Caller): Yield { label out { goto resume (Caller(out)) } }

// Sums the keys that two ascending generators have in common.
def common(a: Yield, b: Yield, acc: i64): i64 {
  a.case {
    Done => acc,
    Yield(x, more_a) => b.case {
      Done => acc,
      Yield(y, more_b) =>
        if x < y {
          common(advance(more_a), b, acc)
        } else {
          if x > y {
            common(a, advance(more_b), acc)
          } else {
            common(advance(more_a), advance(more_b), acc + x)
          }
        }
    }
  }
}

// The multiples of `step` from `low * step` to `high * step`, split in the ratio 1 : `skew`.
def multiples(step: i64, low: i64, high: i64, skew: i64): Tree {
  if low > high {
    Leaf
  } else {
    let root: i64 = low + ((high - low) / (skew + 1));
    Node(multiples(step, low, root - 1, skew), root * step, multiples(step, root + 1, high, skew))
  }
}

def repeat(rounds: i64, s: Tree, t: Tree, acc: i64): i64 {
  if rounds == 0 { acc } else { repeat(rounds - 1, s, t, common(start(s), start(t), acc)) }
}

def main(rounds: i64, n: i64): i64 {
  println_i64(repeat(rounds, multiples(2, 1, n, 1), multiples(3, 1, n, 4), 0));
  0
}
