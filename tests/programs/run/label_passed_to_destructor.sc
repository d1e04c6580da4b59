// A destructor takes a label. One object ignores it, one jumps to it, and one keeps it for later.
// stdout: 216
// stdout: -14
// stdout: 42
data Reply { Value(n: i64), Later(k:cns i64) }
codata Service { ask(n: i64, fail:cns i64): Reply }
def call(s: Service): i64 {
  2 * (label fail { 100 + (s.ask(7, fail).case { Value(n) => n, Later(k) => goto k (21) }) })
}
def service(kind: i64): Service {
  if kind == 0 {
    new { ask(n, fail) => Value(n + 1) }
  } else {
    if kind == 1 { new { ask(n, fail) => goto fail (0 - n) } } else { new { ask(n, fail) => Later(fail) } }
  }
}
def each(kind: i64): i64 { if kind == 3 { 0 } else { println_i64(call(service(kind))); each(kind + 1) } }
def main(): i64 { each(0) }
