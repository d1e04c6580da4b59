pass_macros::language! {
    Calc {
        words { comment = ";" }
        Expr { Skip => "skip;" }
    }
}

fn main() {}
