pass_macros::language! {
    Calc {
        Expr { Lit(n: i64), Sub(a: Expr, b: Expr) => "{a} - {b}" }
    }
}

fn main() {}
