pass_macros::terminal! {
    struct Letters = r"\p{L}+";
}

fn main() {}
