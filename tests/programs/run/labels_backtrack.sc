// Three nested choice points are each resumed many times, long after their calls have returned.
// stdout: 30405
// stdout: 51213
// stdout: 60810
// stdout: 81517
// stdout: 91215
// stdout: 121620
data Trail { Exhausted, Retry(k:cns Choice, next: i64, older: Trail) }
data Choice { Choice(value: i64, trail: Trail) }
def fail(trail: Trail): Choice {
  trail.case { Exhausted => exit 0, Retry(k, next, older) => goto k (offer(next, older, k)) }
}
def offer(value: i64, trail: Trail, k:cns Choice): Choice {
  if value > 20 { fail(trail) } else { Choice(value, Retry(k, value + 1, trail)) }
}
def from(low: i64, trail: Trail): Choice { label k { offer(low, trail, k) } }
def triples(): Choice {
  from(1, Exhausted).case { Choice(a, first) =>
    from(a, first).case { Choice(b, second) =>
      from(b, second).case { Choice(c, third) =>
        if (a * a) + (b * b) == c * c {
          println_i64((((a * 100) + b) * 100) + c);
          fail(third)
        } else {
          fail(third)
        }
      }
    }
  }
}
def main(): i64 { triples().case { Choice(value, trail) => 1 } }
