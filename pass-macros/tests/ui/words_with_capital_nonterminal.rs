pass_macros::language! {
    Calc {
        words { capitals = Expr }
        Expr { Lit(n: i64) => "{n}" }
    }
}

fn main() {}
