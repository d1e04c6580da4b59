mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source => Target)]
impl Rewrite {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Neg(rec!(e)) => Sub(e),
        }
    }
}

fn main() {}
