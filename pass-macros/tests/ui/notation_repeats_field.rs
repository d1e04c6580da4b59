pass_macros::language! {
    Calc {
        Expr { Square(e: Expr) => "({e} * {e})" }
    }
}

fn main() {}
