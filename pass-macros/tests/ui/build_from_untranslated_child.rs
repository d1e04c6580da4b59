mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source => Target)]
impl Rewrite {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Neg(e) => Sub(Zero(), e),
        }
    }
}

fn main() {}
