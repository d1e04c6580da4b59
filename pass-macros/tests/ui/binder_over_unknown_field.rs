pass_macros::language! {
    Calc {
        Expr { Lam(x: binds Name in bdy, body: Expr) }
    }
}

fn main() {}
