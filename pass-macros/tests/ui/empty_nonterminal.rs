pass_macros::language! {
    Calc {
        Stmt { Show(e: Expr) }
        Expr {}
    }
}

fn main() {}
