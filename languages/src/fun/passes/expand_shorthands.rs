//! Writes each shorthand in full.
//!
//! ```text
//! ifz(t, u, v)  =  if t == 0 { u } else { v }
//! -t            =  0 - t
//! ```

use pass_macros_core::prelude::*;

use crate::{Comparison, Fun, FunC, Operator};

/// From [`Fun`] to [`FunC`].
#[derive(Clone, Default)]
pub struct ExpandShorthands;

/// Expands `ifz` and unary minus.
#[pass(Fun => FunC)]
impl ExpandShorthands {
    fn term(&mut self, term: Term) -> Term {
        match term {
            Ifz(rec!(t), rec!(u), rec!(v)) => If(Comparison::Eq, t, Lit(0), u, v),
            Negate(rec!(t)) => Op(Operator::Sub, Lit(0), t),
        }
    }
}
