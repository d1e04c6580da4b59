//! Joins is Anf in other words:
//!
//! ```text
//! join { Fs } in M  =  letrec { Fs } in M
//! jump j(as)        =  j(as)
//! ```

use pass_macros::prelude::*;

use super::{Evaluate, Stop};
use crate::{Anf, Joins};

impl Evaluate for Joins::Program {
    fn evaluate(&self, run: &mut Run<'_>) -> Result<i64, Stop> {
        EmbedJoins.run(self.clone())?.evaluate(run)
    }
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
