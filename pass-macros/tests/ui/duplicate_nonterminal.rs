pass_macros::language! {
    Calc {
        Expr { Lit(n: i64) }
        Expr { Neg(e: Expr) }
    }
}

fn main() {}
