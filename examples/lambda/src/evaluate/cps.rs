//! Cps is Lambda in other words:
//!
//! ```text
//! halt a  =  a
//! ```

use pass_macros::prelude::*;

use super::lambda;
use crate::{Cps, Lambda};

/// Evaluates a Cps program.
pub fn cps(program: &Cps::Program) -> Result<i64> {
    lambda(&EmbedCps.run(program.clone())?)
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
