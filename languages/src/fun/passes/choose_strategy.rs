//! Writes the chosen strategy into the program, where the later passes and the machines read it.
//!
//! ```text
//! #old declarations definitions  =  #chosen declarations definitions
//! ```

use pass_macros_core::Stage;
use pass_macros_core::prelude::*;

use crate::{Fun, Strategy};

/// What `--strategy` adds to the pipeline. It has the name of the strategy, so that a dump that
/// resumes after one choice can still take another.
pub fn choose_strategy(strategy: Strategy) -> Stage {
    let name = match strategy {
        Strategy::Polarized => "choose-polarized",
        Strategy::ByValue => "choose-by-value",
        Strategy::ByName => "choose-by-name",
    };
    Stage::named(name, ChooseStrategy(strategy))
}

#[derive(Clone)]
struct ChooseStrategy(Strategy);

/// Sets the program's evaluation strategy.
#[pass(Fun => Fun)]
impl ChooseStrategy {
    fn program(&mut self, program: Program) -> Program {
        program.with_strategy(self.0)
    }
}
