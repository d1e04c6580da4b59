pass_macros::language! {
    Calc {
        Expr { Atmo, Neg(e: Expr) }
        Atom { Lit(n: i64) }
    }
}

fn main() {}
