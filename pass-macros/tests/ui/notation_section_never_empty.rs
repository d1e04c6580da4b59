pass_macros::language! {
    Calc {
        Expr { Break(to: Label) => "break{? {to}}" }
    }
}

fn main() {}
