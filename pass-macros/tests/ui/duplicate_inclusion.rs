pass_macros::language! {
    Calc {
        Expr { Atom, Atom }
        Atom { Lit(n: i64) }
    }
}

fn main() {}
