pass_macros::language! {
    Calc {
        words { coment = ";" }
        Expr { Lit(n: i64) => "{n}" }
    }
}

fn main() {}
