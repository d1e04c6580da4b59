// A backtracking search that leaves by a label: early exits that abandon many frames at once.
// args: 5 13
// stdout: 114250
// test-args: 2 6
// test-stdout: 384

data List { Nil, Cons(head: i64, tail: List) }
data Answer { Impossible, Found(chosen: List) }

// Returns only if no subset of `weights`, whose total is `left`, reaches `target`.
def search(weights: List, left: i64, target: i64, chosen: List, found:cns Answer): Answer {
  if target == 0 {
    goto found (Found(chosen))
  } else {
    label prune {
      weights.case {
        Nil => Impossible,
        Cons(w, others) =>
          let needed: i64 = within(target, left, prune);
          let with: Answer = search(others, left - w, needed - w, Cons(w, chosen), found);
          search(others, left - w, needed, chosen, found)
      }
    }
  }
}

def within(target: i64, left: i64, prune:cns Answer): i64 {
  if target < 0 {
    goto prune (Impossible)
  } else {
    if target > left { goto prune (Impossible) } else { target }
  }
}

def total(l: List): i64 { l.case { Nil => 0, Cons(x, xs) => x + total(xs) } }

def length(l: List): i64 { l.case { Nil => 0, Cons(x, xs) => 1 + length(xs) } }

def random_weights(n: i64, seed: i64): List {
  if n == 0 {
    Nil
  } else {
    Cons(1 + (seed % 1000), random_weights(n - 1, (seed * 48271) % 2147483647))
  }
}

// Adds up the sizes of the first subsets found for every target up to `target`.
def sizes(weights: List, left: i64, target: i64, acc: i64): i64 {
  if target == 0 {
    acc
  } else {
    let answer: Answer = label found { search(weights, left, target, Nil, found) };
    let size: i64 = answer.case { Impossible => 0, Found(chosen) => length(chosen) };
    sizes(weights, left, target - 1, acc + size)
  }
}

def repeat(rounds: i64, n: i64, acc: i64): i64 {
  if rounds == 0 {
    acc
  } else {
    let weights: List = random_weights(n, rounds);
    repeat(rounds - 1, n, sizes(weights, total(weights), total(weights), acc))
  }
}

def main(rounds: i64, n: i64): i64 { println_i64(repeat(rounds, n, 0)); 0 }
