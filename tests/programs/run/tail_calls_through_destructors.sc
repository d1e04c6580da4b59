// A destructor in tail position is a tail call, whichever object receives it.
// args: 20000000
// stdout: 350000000
// max-mb: 32
// native-only
codata Player { serve(n: i64, acc: i64, other: Player): i64, score(acc: i64): i64 }
def player(points: i64): Player {
  new {
    serve(n, acc, other) =>
      if n == 0 { other.score(acc) } else { other.serve(n - 1, acc + points, player(points)) },
    score(acc) => acc * points
  }
}
def main(n: i64): i64 { println_i64(player(2).serve(n, 0, player(5))); 0 }
