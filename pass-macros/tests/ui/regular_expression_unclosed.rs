pass_macros::terminal! {
    struct Digits = "[0-9+";
}

fn main() {}
