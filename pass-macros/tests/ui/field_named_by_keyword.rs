pass_macros::language! {
    Calc {
        Expr { Cast(type: Symbol) => "{type}" }
    }
}

fn main() {}
