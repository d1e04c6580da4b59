//! Anf is a fragment of Lambda.

use pass_macros::prelude::*;

use super::{Evaluate, Stop};
use crate::{Anf, Lambda};

impl Evaluate for Anf::Program {
    fn evaluate(&self, run: &mut Run<'_>) -> Result<i64, Stop> {
        EmbedAnf.run(self.clone())?.evaluate(run)
    }
}

struct EmbedAnf;

#[pass(Anf => Lambda)]
impl EmbedAnf {}
