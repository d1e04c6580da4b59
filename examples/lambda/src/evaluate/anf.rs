//! Anf is a fragment of Lambda.

use pass_macros::prelude::*;

use super::lambda;
use crate::{Anf, Lambda};

/// Evaluates an Anf program.
pub fn anf(program: &Anf::Program) -> Result<i64> {
    lambda(&EmbedAnf.run(program.clone())?)
}

struct EmbedAnf;

#[pass(Anf => Lambda)]
impl EmbedAnf {}
