//! ```text
//! (and a b) = (if a b #f)        (or a b) = (if a #t b)        (- e) = (- 0 e)
//! ```

use cutpass::prelude::*;

use crate::languages::{Arithmetic, Shrunk, Typed};

#[derive(Clone)]
pub struct Shrink;

/// Removes the forms that others can stand for.
#[pass(Typed => Shrunk)]
impl Shrink {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            And(rec!(a), rec!(b)) => If(a, b, False()),
            Or(rec!(a), rec!(b)) => If(a, True(), b),
            Negate(rec!(e)) => Compute(Arithmetic::Sub, Int(0), e),
        }
    }
}
