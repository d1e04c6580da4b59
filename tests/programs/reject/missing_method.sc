// error: 3:22 tail Stream
codata Stream { head: i64, tail: Stream }
def ones(): Stream { new { head => 1 } }
def main(): i64 { 0 }
