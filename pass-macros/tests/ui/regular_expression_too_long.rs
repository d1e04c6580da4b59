pass_macros::terminal! {
    struct Hash = "[0-9a-f]{200}";
}

fn main() {}
