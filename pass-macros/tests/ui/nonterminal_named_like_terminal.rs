pass_macros::language! {
    Calc {
        Expr { Var(x: Name) }
        Name(text: String);
    }
}

fn main() {}
