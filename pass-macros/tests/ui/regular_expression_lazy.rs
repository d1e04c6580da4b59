pass_macros::terminal! {
    struct Code = "<.*?>";
}

fn main() {}
