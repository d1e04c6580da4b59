pass_macros::terminal! {
    struct Select = "(?i)select";
}

fn main() {}
