mod languages;

pass_macros::language! {
    Variant extends languages::Source {
        - Block
    }
}

fn main() {}
