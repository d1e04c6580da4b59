mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source => Source)]
impl Rewrite {
    #[tarce]
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Neg(rec!(e)) => e,
        }
    }
}

fn main() {}
