pass_macros::language! {
    Calc {
        words { comment = "rem" }
        Expr { Lit(n: i64) => "{n}" }
    }
}

fn main() {}
