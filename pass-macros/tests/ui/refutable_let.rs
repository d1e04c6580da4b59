mod languages;

use languages::*;
use pass_macros::prelude::*;

#[matching(Source)]
pub fn value(e: &Expr) -> i64 {
    let Lit(n) = e;
    n
}

fn main() {}
