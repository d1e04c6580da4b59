pass_macros::language! {
    Calc {
        Expr { Local(x: Name) => "{x}", Global(f: Label) => "{f}" }
    }
}

fn main() {}
