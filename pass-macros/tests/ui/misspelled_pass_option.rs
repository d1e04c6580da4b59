mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source => Source, nmae = "rewrite")]
impl Rewrite {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Neg(rec!(e)) => e,
        }
    }
}

fn main() {}
