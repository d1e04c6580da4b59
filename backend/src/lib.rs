//! The back end of the Cutpass compiler: from AxCut through the [`Machine`] IR to
//! [`Assembly`] text as further passes, and from there to an executable.

#![deny(missing_docs)]

mod analysis;
mod emit;
pub mod flowchart;
mod link;
mod lower;
pub mod machine;
mod optimise;
mod runtime;
mod targets;

pub use emit::EmitAssembly;
pub use emit::assembly::Assembly;
pub use flowchart::{Flowchart, LowerFlowchart};
pub use link::link;
pub use lower::LowerToMachine;
pub use machine::Machine;
pub use machine::expand::allocate_inline::AllocateInline;
pub use machine::expand::check_memory::CheckMemory;
pub use machine::expand::expand_counts::ExpandCounts;
pub use machine::expand::pass_in_memory::PassInMemory;
pub use optimise::{
    BorrowParameters, DivideByConstants, GroupAllocations, HoldFreeLists, InlineFunctions,
    LoopRecursion, MergeBlocks, NumberValues, RemoveDeadCode, ReuseCells, SelectValues,
};
pub use targets::Target;

/// The languages within `lower-to-machine` and `emit-assembly`, for a pass of your own there.
/// Unlike all else, their grammars may change in any release.
pub mod unstable {
    pub use crate::lower::languages::{Blocks, Counted, LaidOut, Named, Placed, Unwinding};
    pub use crate::targets::languages::{Allocated, Framed, Linear, Linked, Selected, Targeted};
    pub use crate::targets::terminals::{Mnemonic, Part, Physical};
}
