//! Cps is Lambda in other words:
//!
//! ```text
//! halt a  =  a
//! ```

use pass_macros::prelude::*;

use super::{Evaluate, Stop};
use crate::{Cps, Lambda};

impl Evaluate for Cps::Program {
    fn evaluate(&self, run: &mut Run<'_>) -> Result<i64, Stop> {
        EmbedCps.run(self.clone())?.evaluate(run)
    }
}

struct EmbedCps;

#[pass(Cps => Lambda)]
impl EmbedCps {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Halt(result) => self.atom(result),
            Let(x, op, left, right, rec!(body)) => {
                Let(x, Op(op, self.atom(left), self.atom(right)), body)
            }
        }
    }

    fn atom(&mut self, a: Atom) -> Expr {
        // Every case is generated; the signature says what an atom becomes.
        match a {}
    }
}
