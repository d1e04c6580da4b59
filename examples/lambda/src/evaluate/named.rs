//! Named is a fragment of Lambda.

use pass_macros::analysis::embed;
use pass_macros::prelude::*;

use super::{Evaluate, Stop};
use crate::{Lambda, Named};

impl Evaluate for Named::Program {
    fn evaluate(&self, run: &mut Run<'_>) -> Result<i64, Stop> {
        embed::<Lambda::Program>(self)?.evaluate(run)
    }
}
