mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source => Target)]
impl Rewrite {
    fn expr(e: Expr) -> Expr {
        match e {
            Neg(rec!(e)) => e,
        }
    }
}

fn main() {}
