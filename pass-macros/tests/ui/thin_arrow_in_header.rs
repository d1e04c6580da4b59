mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source -> Source)]
impl Rewrite {}

fn main() {}
