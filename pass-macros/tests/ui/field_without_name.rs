pass_macros::language! {
    Calc {
        Expr { Lit(i64) }
    }
}

fn main() {}
