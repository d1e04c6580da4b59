pass_macros::language! {
    Calc {
        Expr { Get(x: Name) => "get{x}" }
    }
}

fn main() {}
