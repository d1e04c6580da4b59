pass_macros::language! {
    Calc {
        Expr { Begin(first: [Expr], last: Expr) => "begin {first} {last}" }
    }
}

fn main() {}
