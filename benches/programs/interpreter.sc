// An interpreter with environments and closures: a wide match over a shared syntax tree.
// args: 25000
// stdout: 2344161
// test-args: 30
// test-stdout: 441

// Variables count binders outwards. A function's body sees its argument as 0 and itself as 1.
data Expr {
  Num(n: i64),
  Var(index: i64),
  Add(a: Expr, b: Expr),
  Sub(a: Expr, b: Expr),
  Mul(a: Expr, b: Expr),
  Div(a: Expr, b: Expr),
  IfZero(test: Expr, yes: Expr, no: Expr),
  Let(bound: Expr, body: Expr),
  Function(body: Expr),
  Apply(function: Expr, argument: Expr)
}
data Value { Number(n: i64), Closure(body: Expr, env: Env) }
data Env { Empty, Bind(value: Value, outer: Env) }

def lookup(index: i64, env: Env): Value {
  env.case {
    Empty => exit 1,
    Bind(value, outer) => if index == 0 { value } else { lookup(index - 1, outer) }
  }
}

def number(e: Expr, env: Env): i64 {
  eval(e, env).case { Number(n) => n, Closure(body, captured) => exit 1 }
}

def apply(function: Value, argument: Value): Value {
  function.case {
    Number(n) => exit 1,
    Closure(body, captured) => eval(body, Bind(argument, Bind(function, captured)))
  }
}

def eval(e: Expr, env: Env): Value {
  e.case {
    Num(n) => Number(n),
    Var(index) => lookup(index, env),
    Add(a, b) => Number(number(a, env) + number(b, env)),
    Sub(a, b) => Number(number(a, env) - number(b, env)),
    Mul(a, b) => Number(number(a, env) * number(b, env)),
    Div(a, b) => Number(number(a, env) / number(b, env)),
    IfZero(test, yes, no) => if number(test, env) == 0 { eval(yes, env) } else { eval(no, env) },
    Let(bound, body) => eval(body, Bind(eval(bound, env), env)),
    Function(body) => Closure(body, env),
    Apply(function, argument) => apply(eval(function, env), eval(argument, env))
  }
}

// steps n = if n = 1 then 0 else let h = n / 2 in 1 + steps (if n = 2 * h then h else 3 * n + 1)
def collatz_steps(): Expr {
  let odd: Expr = Add(Mul(Num(3), Var(1)), Num(1));
  let next: Expr = IfZero(Sub(Var(1), Mul(Num(2), Var(0))), Var(0), odd);
  let step: Expr = Let(Div(Var(0), Num(2)), Add(Num(1), Apply(Var(2), next)));
  Function(IfZero(Sub(Var(0), Num(1)), Num(0), step))
}

// sum f = the function `go` with go n = if n = 0 then 0 else f n + go (n - 1)
def sum(): Expr {
  let step: Expr = Add(Apply(Var(2), Var(0)), Apply(Var(1), Sub(Var(0), Num(1))));
  Function(Function(IfZero(Var(0), Num(0), step)))
}

def main(n: i64): i64 {
  println_i64(number(Apply(Apply(sum(), collatz_steps()), Num(n)), Empty));
  0
}
