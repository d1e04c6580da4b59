pass_macros::language! {
    Calc {
        Expr { Atom }
        Atom { Lit(n: i64), Expr }
    }
}

fn main() {}
