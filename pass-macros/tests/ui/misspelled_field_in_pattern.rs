mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source => Source)]
impl Rewrite {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Sub { lfet, .. } => lfet,
        }
    }
}

fn main() {}
