pass_macros::language! {
    Calc {
        Expr { Neg(e: Box<Expr>) }
    }
}

fn main() {}
