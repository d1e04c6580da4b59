mod languages;

use languages::*;
use pass_macros::prelude::*;

#[matching(Source)]
pub fn is_literal(e: &Expr) -> bool {
    match e {
        Lit(_) => true,
        Neg(_) => false,
    }
}

fn main() {}
