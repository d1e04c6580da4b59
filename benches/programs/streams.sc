// Pipelines over infinite streams: codata passed by name, so every tail is a suspended call.
// args: 3000000
// stdout: 751338850
// test-args: 500
// test-stdout: 222935451

codata Stream { next: Step }
data Step { Step(head: i64, tail: Stream) }
codata Unary { at(x: i64): i64 }
codata Binary { of(x: i64, y: i64): i64 }

def nth(n: i64, s: Stream): i64 {
  s.next.case { Step(x, xs) => if n == 0 { x } else { nth(n - 1, xs) } }
}

def iterate(f: Unary, x: i64): Stream { new { next => Step(x, iterate(f, f.at(x))) } }

def map(f: Unary, s: Stream): Stream {
  new { next => s.next.case { Step(x, xs) => Step(f.at(x), map(f, xs)) } }
}

def filter(keep: Unary, s: Stream): Stream {
  s.next.case {
    Step(x, xs) =>
      if keep.at(x) == 0 { filter(keep, xs) } else { new { next => Step(x, filter(keep, xs)) } }
  }
}

def zip_with(f: Binary, s: Stream, t: Stream): Stream {
  new {
    next => s.next.case {
      Step(x, xs) => t.next.case { Step(y, ys) => Step(f.of(x, y), zip_with(f, xs, ys)) }
    }
  }
}

def scan(f: Binary, acc: i64, s: Stream): Stream {
  new { next => s.next.case { Step(x, xs) => Step(acc, scan(f, f.of(acc, x), xs)) } }
}

def interleave(s: Stream, t: Stream): Stream {
  new { next => s.next.case { Step(x, xs) => Step(x, interleave(t, xs)) } }
}

def naturals(): Stream { iterate(new { at(x) => x + 1 }, 0) }

// 0, 1, 0, 2, 0, 1, 0, 3, ...: defined by itself, which only passing by name allows.
def ruler(): Stream {
  interleave(iterate(new { at(x) => x }, 0), map(new { at(x) => x + 1 }, ruler()))
}

def main(n: i64): i64 {
  let squares: Stream = map(new { at(x) => x * x }, filter(new { at(x) => x % 3 }, naturals()));
  let weighted: Stream = zip_with(new { of(x, y) => x * (y + 1) }, squares, ruler());
  println_i64(nth(n, scan(new { of(acc, x) => ((acc * 3) + x) % 1000000007 }, 0, weighted)));
  0
}
