pass_macros::language! {
    Calc {
        words { name_part = "a-z" }
        Expr { Lit(n: i64) => "{n}" }
    }
}

fn main() {}
