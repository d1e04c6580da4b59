pass_macros::language! {
    Calc {
        words { name_part = "-", name_part = "?" }
        Expr { Lit(n: i64) => "{n}" }
    }
}

fn main() {}
