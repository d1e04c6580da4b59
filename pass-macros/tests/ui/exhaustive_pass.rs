mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source => Source, start = Expr, exhaustive)]
impl Rewrite {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Lit(n) => Lit(n),
        }
    }
}

fn main() {}
