pass_macros::language! {
    Calc {
        Expr { Lit(n: i64), Lit(b: bool) }
    }
}

fn main() {}
