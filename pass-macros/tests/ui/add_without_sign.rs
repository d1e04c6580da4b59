mod languages;

pass_macros::language! {
    Variant extends languages::Source {
        Expr { Abs(e: Expr) }
    }
}

fn main() {}
