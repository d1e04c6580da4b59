pass_macros::language! {
    Calc {
        Expr { Lit(n: Rational) }
    }
}

fn main() {}
