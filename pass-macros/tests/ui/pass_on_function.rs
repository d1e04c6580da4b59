#[pass_macros::pass(languages::Source)]
fn rewrite() {}

mod languages;

fn main() {}
