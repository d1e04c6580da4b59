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
