pass_macros::language! {
    Calc {
        Expr {
            Lit(
                /// The value.
                n: i64,
            ),
        }
    }
}

fn main() {}
