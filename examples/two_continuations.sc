// Two ways to handle an error (section 5.7 of "Grokking the Sequent Calculus").
// Run it with two integers, such as `84 2` or `1 0`.

// The callee tags its result, and the caller tests the tag.
data Either[A, B] { Inl(error: A), Inr(value: B) }

def divide_tagged(a, b) := ifz(b, Inl(a), Inr(a / b));

// Its dual: the caller passes two continuations, and the callee goes to one. Nothing is tested.
data Never { }
codata Par[A, B] { par(; failure: A, success: B): Never }

def divide(a, b) :=
  cocase { par(; failure, success) => ifz(b, goto(a; failure), goto(a / b; success)) };

def or_else(attempt, handler) :=
  label success { handler label failure { let _ = attempt.par(; failure, success) in exit 1 } };

def main(a, b) :=
  let tagged =
    case divide_tagged(a, b) of { Inl(dividend) => -dividend, Inr(quotient) => quotient } in
  Tup(tagged, or_else(divide(a, b), \dividend => -dividend));
