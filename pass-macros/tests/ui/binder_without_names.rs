pass_macros::language! {
    Calc {
        Expr { Lam(x: binds i64 in body, body: Expr) }
    }
}

fn main() {}
