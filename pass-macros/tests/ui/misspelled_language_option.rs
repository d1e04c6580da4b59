pass_macros::language! {
    #[prnue]
    Calc {
        Expr { Lit(n: i64) }
    }
}

fn main() {}
