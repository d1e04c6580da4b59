mod languages;

pass_macros::language! {
    Variant extends languages::Source {
        terminals { - Operator }
    }
}

fn main() {}
