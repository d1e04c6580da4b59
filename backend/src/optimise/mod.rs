//! The optimiser's passes on AxCut and the machine IR.

mod borrow_parameters;
mod divide_by_constants;
mod group_allocations;
mod hold_free_lists;
mod inline_functions;
mod loop_recursion;
mod merge_blocks;
mod number_values;
mod remove_dead_code;
mod reuse_cells;
mod select_values;

use pass_macros::prelude::*;

use crate::Machine;

pub use borrow_parameters::BorrowParameters;
pub use divide_by_constants::DivideByConstants;
pub use group_allocations::GroupAllocations;
pub use hold_free_lists::HoldFreeLists;
pub use inline_functions::InlineFunctions;
pub use loop_recursion::LoopRecursion;
pub use merge_blocks::MergeBlocks;
pub use number_values::NumberValues;
pub use remove_dead_code::RemoveDeadCode;
pub use reuse_cells::ReuseCells;
pub use select_values::SelectValues;

fn with_blocks(
    function: &Machine::Function,
    blocks: impl IntoIterator<Item = Machine::Block>,
) -> Machine::Function {
    Machine::Function(
        function.convention,
        function.name,
        function.params.clone(),
        blocks,
    )
}

fn with_code(
    block: &Machine::Block,
    body: impl IntoIterator<Item = Machine::Instruction>,
    exit: Machine::Exit,
) -> Machine::Block {
    Machine::Block(block.heat, block.name, block.params.clone(), body, exit).at(block.span())
}

fn assignments(
    names: &[Name],
    values: Vec<Machine::Operand>,
) -> impl Iterator<Item = Machine::Instruction> {
    names
        .iter()
        .zip(values)
        .map(|(&x, value)| Machine::Assign(x, value))
}

/// Whether it only defines its result, so that it can be dropped if that is unused.
#[matching(Machine)]
fn is_pure(instruction: &Instruction) -> bool {
    matches!(
        instruction,
        Assign(..) | Compute(..) | Select(..) | Load(..) | OwnFrame(_) | CallerFrame(_)
    )
}
