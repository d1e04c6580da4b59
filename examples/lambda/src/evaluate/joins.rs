//! Joins is Anf in other words:
//!
//! ```text
//! join { Fs } in M  =  letrec { Fs } in M
//! jump j(as)        =  j(as)
//! ```

use pass_macros::prelude::*;

use super::anf;
use crate::{Anf, Joins};

/// Evaluates a Joins program.
pub fn joins(program: &Joins::Program) -> Result<i64> {
    anf(&EmbedJoins.run(program.clone())?)
}

struct EmbedJoins;

#[pass(Joins => Anf)]
impl EmbedJoins {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Join(rec!(points), rec!(body)) => LetRec(points, body),
            Jump(j, args) => App(Var(j), args).into(),
        }
    }
}
