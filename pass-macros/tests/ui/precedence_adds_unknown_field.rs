pass_macros::language! {
    Calc {
        Expr { Neg(e: Expr) => "-{e:1}" @ 1 + op }
    }
}

fn main() {}
