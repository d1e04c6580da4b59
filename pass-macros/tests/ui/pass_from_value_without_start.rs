mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(_ => Target)]
impl Rewrite {}

fn main() {}
