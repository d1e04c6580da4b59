//! The back end of the Cutpass compiler: from AxCut through the [`Machine`] IR to
//! [`Assembly`] text as further passes, and from there to an executable.

mod allocate_inline;
mod assembly;
mod check_memory;
mod emit;
mod expand_counts;
mod link;
mod lower;
pub mod machine;
mod optimise;
mod pass_in_memory;
mod runtime;
mod targets;
mod tools;

pub use allocate_inline::AllocateInline;
pub use assembly::Assembly;
pub use check_memory::CheckMemory;
pub use emit::EmitAssembly;
pub use expand_counts::ExpandCounts;
pub use link::link;
pub use lower::LowerToMachine;
pub use machine::Machine;
pub use optimise::*;
pub use pass_in_memory::PassInMemory;
pub use targets::Target;
