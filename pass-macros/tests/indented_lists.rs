//! An empty list on an indented line of its own leaves no blank line.

use pass_macros::prelude::*;

language! {
    pub Blocks {
        Block(first: [u8], second: [bool], last: Symbol)
            => "block:\n  {first\n}\n  {second\n}\n  end {last}";
    }
}

#[test]
fn an_empty_list_takes_no_line() {
    for text in [
        "block:\n  end a",
        "block:\n  1\n  2\n  end a",
        "block:\n  true\n  end a",
        "block:\n  1\n  true\n  end a",
    ] {
        assert_eq!(text.parse::<Blocks::Block>().unwrap().to_string(), text);
    }
}
