pass_macros::language! {
    #[root(Exp)]
    Calc {
        Stmt { Show(e: Expr) }
        Expr { Lit(n: i64) }
    }
}

fn main() {}
