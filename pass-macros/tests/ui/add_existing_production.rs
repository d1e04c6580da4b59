mod languages;

pass_macros::language! {
    Variant extends languages::Source {
        Expr { + Lit(n: u8) }
    }
}

fn main() {}
