mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source => Source)]
impl Rewrite {
    fn expr(&mut self, e: Expr) -> (Expr, usize) {
        match e {
            Lit(n) => (Lit(n), 1),
        }
    }
}

fn main() {}
