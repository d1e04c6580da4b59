mod languages;

use languages::*;
use pass_macros::prelude::*;

struct Rewrite;

#[pass(Source => Source)]
impl Rewrite {
    fn stmt(&mut self, s: Stmt) -> Vec<Stmt> {
        match s {
            Show(Lit(0)) => vec![],
        }
    }
}

fn main() {}
