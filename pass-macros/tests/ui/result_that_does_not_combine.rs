mod languages;

use languages::*;
use pass_macros::prelude::*;

#[derive(Default)]
struct Largest(i64);

struct Rewrite;

#[pass(Source => _, start = Expr)]
impl Rewrite {
    fn expr(&mut self, e: Expr) -> Largest {
        match e {
            Lit(n) => Largest(n),
        }
    }
}

fn main() {}
