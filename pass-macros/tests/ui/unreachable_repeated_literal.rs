mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source => Source)]
impl Rewrite {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Lit(0) => Lit(1),
            Lit(0) => Lit(2),
        }
    }
}

fn main() {}
