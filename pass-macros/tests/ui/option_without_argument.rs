pass_macros::language! {
    #[checker]
    Calc {
        Expr { Lit(n: i64) }
    }
}

fn main() {}
