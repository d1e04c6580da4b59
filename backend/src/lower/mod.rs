//! From AxCut to Machine. Each pass makes one decision, and its language in `languages.rs` shows it.

mod add_freeing;
mod add_start;
mod balance;
pub mod build_blocks;
mod count_references;
pub mod languages;
mod lay_out_values;
mod name_operands;
mod place_continuations;
mod typing;
pub mod write_shapes;

use cutpass_languages::AxCut;
use pass_macros::prelude::*;

use crate::Machine;

/// From AxCut to Machine.
#[derive(Clone, Default)]
pub struct LowerToMachine;

/// Places continuations, lays out cells, and counts references.
#[pass(AxCut => Machine, group)]
impl LowerToMachine {
    fn passes(&self) -> Pipeline {
        Pipeline::new()
            .then(add_start::AddStart::default())
            .then(name_operands::NameOperands::default())
            .then(place_continuations::PlaceContinuations::default())
            .then(lay_out_values::LayOutValues::default())
            .then(count_references::CountReferences::default())
            .then(build_blocks::BuildBlocks::default())
            .then(add_freeing::AddFreeing)
            .then(write_shapes::WriteShapes)
    }
}
