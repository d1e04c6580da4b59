mod languages;

pass_macros::language! {
    Variant extends languages::Source {
        Expr { - Twice }
    }
}

fn main() {}
