mod languages;

use languages::*;
use pass_macros::prelude::*;

#[matching(Source)]
pub fn is_double(e: &Expr) -> bool {
    match e.clone() {
        Lit(_) => true,
        Subb(..) => false,
        _ => true,
    }
}

fn main() {}
