pass_macros::language! {
    Calc {
        Expr { Lam(x: Name) => "λ{x+}." }
    }
}

fn main() {}
