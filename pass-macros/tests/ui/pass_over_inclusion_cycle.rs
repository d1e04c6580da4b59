use pass_macros::prelude::*;

language! {
    Calc {
        Program(main: Expr);
        Expr { Atom }
        Atom { Lit(n: i64), Expr }
    }
}

language! {
    Flat {
        Program(main: Term);
        Term { Lit(n: i64) }
    }
}

struct Flatten;

#[pass(Calc => Flat)]
impl Flatten {}

fn main() {}
