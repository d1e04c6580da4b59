pass_macros::language! {
    Calc {
        Expr { Lit(n: i64) => "{n}" omit }
    }
}

fn main() {}
