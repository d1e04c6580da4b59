pass_macros::language! {
    Calc {
        Expr { Sub(a: Expr, b: Expr) => "({a} -)" }
    }
}

fn main() {}
