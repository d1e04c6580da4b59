//! Named is a fragment of Lambda.

use pass_macros::prelude::*;

use super::{Evaluate, Stop};
use crate::{Lambda, Named};

impl Evaluate for Named::Program {
    fn evaluate(&self, run: &mut Run<'_>) -> Result<i64, Stop> {
        EmbedNamed.run(self.clone())?.evaluate(run)
    }
}

struct EmbedNamed;

#[pass(Named => Lambda)]
impl EmbedNamed {}
