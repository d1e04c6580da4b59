//! Named is a fragment of Lambda.

use pass_macros::prelude::*;

use super::lambda;
use crate::{Lambda, Named};

/// Evaluates a Named program.
pub fn named(program: &Named::Program) -> Result<i64> {
    lambda(&EmbedNamed.run(program.clone())?)
}

struct EmbedNamed;

#[pass(Named => Lambda)]
impl EmbedNamed {}
