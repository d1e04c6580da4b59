pass_macros::language! {
    Calc {
        Expr { Neg(operand: Expr) => "-{opernad}" }
    }
}

fn main() {}
