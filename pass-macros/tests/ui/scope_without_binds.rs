pass_macros::language! {
    Calc {
        Expr { Lam(x: Name in body, body: Expr) }
    }
}

fn main() {}
