mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source => Source)]
impl Rewrite {
    #[exhaustive]
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Lit(n) => Lit(n),
            Neg(rec!(e)) => e,
        }
    }
}

fn main() {}
