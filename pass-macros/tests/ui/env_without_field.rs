use pass_macros::prelude::*;

language! {
    Sums { Expr { Lit(n: i64), Neg(e: Expr) } }
}

struct Tidy;

#[pass(Sums => Sums, env)]
impl Tidy {}

fn main() {}
