pass_macros::language! {
    Calc {
        words { nested_comment = "(*" }
        Expr { Lit(n: i64) => "{n}" }
    }
}

fn main() {}
