pass_macros::language! {
    Calc {
        Expr { Lit(n: i64), Neg(e: Exrp) }
    }
}

fn main() {}
