pass_macros::language! {
    Calc {
        Expr { Sub(e: Expr, e: Expr) }
    }
}

fn main() {}
