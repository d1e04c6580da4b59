mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source => Source)]
impl Rewrite {
    fn stmt(&mut self, s: Stmt) -> Stmt {
        match s {
            Twice(rec!(s)) => s,
        }
    }

    fn expr(&mut self, e: Expr) -> (Expr, usize) {
        match e {
            Lit(n) => (Lit(n), 1),
        }
    }
}

fn main() {}
