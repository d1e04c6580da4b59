use pass_macros::prelude::*;

use crate::{Fun, Strategy};

/// What `--strategy` adds to the pipeline.
#[derive(Clone)]
pub struct ChooseStrategy(pub Strategy);

/// Sets the program's evaluation strategy.
#[pass(Fun => Fun)]
impl ChooseStrategy {
    fn program(&mut self, Program(_, declarations, definitions): Program) -> Program {
        Program(self.0, declarations, definitions)
    }
}
