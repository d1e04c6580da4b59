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

    fn expr(&mut self, e: Expr) -> Result<Expr> {
        match e {
            Lit(0) => fail!("zero"),
        }
    }
}

fn main() {}
