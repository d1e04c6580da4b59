// Parser combinators that evaluate arithmetic: closures built, passed and called at every token.
// args: 150 8
// stdout: 70105421
// test-args: 3 3
// test-stdout: 1344526

data Tokens { End, Token(code: i64, rest: Tokens) }
data Reply { Failure, Success(value: i64, rest: Tokens) }
codata Parser { parse(input: Tokens): Reply }
codata Fun[A, B] { apply(x: A): B }
codata Operator { combine(a: i64, b: i64): i64 }

// Codes below ten are digits.
def plus(): i64 { 10 }
def times(): i64 { 11 }
def open(): i64 { 12 }
def close(): i64 { 13 }

def run(p: Parser, input: Tokens): Reply { p.parse(input) }

def pure(value: i64): Parser { new { parse(input) => Success(value, input) } }

def range(low: i64, high: i64): Parser {
  new {
    parse(input) => input.case {
      End => Failure,
      Token(code, rest) =>
        if code < low { Failure } else { if code > high { Failure } else { Success(code, rest) } }
    }
  }
}

def bind(p: Parser, next: Fun[i64, Parser]): Parser {
  new {
    parse(input) => p.parse(input).case {
      Failure => Failure,
      Success(value, rest) => next.apply[i64, Parser](value).parse(rest)
    }
  }
}

def or(p: Parser, q: Parser): Parser {
  new {
    parse(input) => p.parse(input).case {
      Failure => q.parse(input),
      Success(value, rest) => Success(value, rest)
    }
  }
}

def after(code: i64, p: Parser): Parser { bind(range(code, code), new { apply(skipped) => p }) }

def fold_many(p: Parser, op: Operator, acc: i64): Parser {
  or(bind(p, new { apply(x) => fold_many(p, op, op.combine(acc, x)) }), pure(acc))
}

def chain(first: Parser, others: Parser, op: Operator): Parser {
  bind(first, new { apply(x) => fold_many(others, op, x) })
}

// The grammar may refer to itself, because parsers are passed by name.
def numeral(): Parser { chain(range(0, 9), range(0, 9), new { combine(a, b) => (a * 10) + b }) }

def atom(): Parser {
  or(numeral(), after(open(), bind(sum(), new { apply(x) => after(close(), pure(x)) })))
}

def product(): Parser {
  chain(atom(), after(times(), atom()), new { combine(a, b) => (a * b) % 1000003 })
}

def sum(): Parser {
  chain(product(), after(plus(), product()), new { combine(a, b) => (a + b) % 1000003 })
}

// Writes `(A+B*C)` with smaller expressions for A, B and C, down to numerals of two digits.
def text(depth: i64, seed: i64, rest: Tokens): Tokens {
  if depth == 0 {
    Token(seed % 10, Token((seed / 10) % 10, rest))
  } else {
    let c: Tokens = text(depth - 1, (3 * seed) + 2, Token(close(), rest));
    let b: Tokens = text(depth - 1, (3 * seed) + 1, Token(times(), c));
    Token(open(), text(depth - 1, 3 * seed, Token(plus(), b)))
  }
}

def repeat(rounds: i64, depth: i64, acc: i64): i64 {
  if rounds == 0 {
    acc
  } else {
    run(sum(), text(depth, rounds, End)).case {
      Failure => exit 1,
      Success(value, rest) => repeat(rounds - 1, depth, acc + value)
    }
  }
}

def main(rounds: i64, depth: i64): i64 { println_i64(repeat(rounds, depth, 0)); 0 }
