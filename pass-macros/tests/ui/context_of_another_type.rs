mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source => Source)]
impl Rewrite {
    fn stmt(&mut self, s: Stmt, #[initial(0)] depth: usize) -> Stmt {
        match s {
            Twice(rec!(s)) => s,
        }
    }

    fn expr(&mut self, e: Expr, depth: i64) -> Expr {
        match e {
            Lit(_) => Lit(depth),
        }
    }
}

fn main() {}
