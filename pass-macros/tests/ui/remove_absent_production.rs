mod languages;

pass_macros::language! {
    Variant extends languages::Source {
        Expr { - Negg }
    }
}

fn main() {}
