mod languages;

pass_macros::language! {
    Variant extends languages::Source {
        - Stnt
    }
}

fn main() {}
