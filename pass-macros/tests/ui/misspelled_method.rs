mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source => Target)]
impl Rewrite {
    fn exrp(&mut self, e: Expr) -> Expr {
        match e {
            Neg(rec!(e)) => e,
        }
    }
}

fn main() {}
