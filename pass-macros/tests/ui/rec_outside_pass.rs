mod languages;

use languages::*;
use pass_macros::prelude::*;

#[matching(Source)]
pub fn operand(e: Expr) -> Expr {
    match e {
        Neg(rec!(e)) => e,
        other => other,
    }
}

fn main() {}
