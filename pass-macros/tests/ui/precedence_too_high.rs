pass_macros::language! {
    Calc {
        Expr { Lit(n: i64) => "{n}" @ 300 }
    }
}

fn main() {}
