mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source => Target)]
impl Rewrite {}

fn main() {}
