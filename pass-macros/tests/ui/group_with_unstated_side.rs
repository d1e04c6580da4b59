use pass_macros::prelude::*;

language! {
    Sums { Expr { Lit(n: i64), Neg(e: Expr) } }
}

struct Emit;

#[pass(Sums => _, group)]
impl Emit {
    fn passes(&self) -> Pipeline {
        Pipeline::new()
    }
}

fn main() {}
