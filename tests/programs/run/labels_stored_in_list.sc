// A list of labels serves as a stack of handlers; a jump to any of them drops the frames above it.
// stdout: 5050
// stdout: 4995
// stdout: 100
// stdout: 5049
data Handlers { None, Handler(k:cns i64, outer: Handlers) }
def raise(skip: i64, handlers: Handlers): i64 {
  handlers.case {
    None => -1,
    Handler(k, outer) => if skip == 0 { goto k (0) } else { raise(skip - 1, outer) }
  }
}
def nest(depth: i64, skip: i64, handlers: Handlers): i64 {
  if depth == 0 {
    raise(skip, handlers)
  } else {
    depth + (label k { nest(depth - 1, skip, Handler(k, handlers)) })
  }
}
def main(): i64 {
  println_i64(nest(100, 0, None));
  println_i64(nest(100, 10, None));
  println_i64(nest(100, 99, None));
  println_i64(nest(100, 100, None));
  0
}
