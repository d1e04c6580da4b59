mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source => Target)]
impl Rewrite {
    fn expr(&mut self, e: Expr) -> Exrp {
        match e {
            Neg(rec!(e)) => e,
        }
    }
}

fn main() {}
