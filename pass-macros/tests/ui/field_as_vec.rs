pass_macros::language! {
    Calc {
        Expr { Sum(terms: Vec<Expr>) }
    }
}

fn main() {}
