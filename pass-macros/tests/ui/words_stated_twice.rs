pass_macros::language! {
    Calc {
        words { comment = ";" }
        words { name_part = "-" }
        Expr { Lit(n: i64) => "{n}" }
    }
}

fn main() {}
