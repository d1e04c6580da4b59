//! From Machine to assembly text. The languages in between are in `targets/languages.rs`.

mod add_jumps;
mod allocate_registers;
pub mod assembly;
mod build_frames;
mod expand_primitives;
mod extend_jumps;
mod link_runtime;
mod order_blocks;
mod print_assembly;
mod rotate_loops;
mod select_instructions;
mod sink_cold_blocks;
mod skip_empty_blocks;
mod split_edges;

use pass_macros::Stage;
use pass_macros::prelude::*;

use crate::{AllocateInline, ExpandCounts, Machine, Target};
use assembly::Assembly;

/// From the machine IR to assembly text, by default for the host.
#[derive(Clone, Default)]
pub struct EmitAssembly {
    target: Target,
}

impl EmitAssembly {
    /// The pass for this target.
    pub fn new(target: Target) -> EmitAssembly {
        EmitAssembly { target }
    }
}

/// Adds the runtime, selects the target's instructions, and allocates registers.
#[pass(Machine => _, group)]
impl EmitAssembly {
    type Target = Assembly;

    fn passes(&self) -> Pipeline {
        Pipeline::new()
            // These two have work only if the pipeline lacks them, or a pass came after them.
            .then(Stage::named("expand-late-counts", ExpandCounts::default()))
            .then(Stage::named("allocate-late", AllocateInline))
            .then(expand_primitives::ExpandPrimitives::new(self.target))
            .then(link_runtime::LinkRuntime)
            .then(split_edges::SplitEdges)
            .then(order_blocks::OrderBlocks)
            .then(select_instructions::SelectInstructions::default())
            .then(allocate_registers::AllocateRegisters::default())
            .then(build_frames::BuildFrames::default())
            .then(skip_empty_blocks::SkipEmptyBlocks::default())
            .then(sink_cold_blocks::SinkColdBlocks)
            .then(rotate_loops::RotateLoops::default())
            .then(add_jumps::AddJumps::default())
            .then(extend_jumps::ExtendJumps::default())
            .then(print_assembly::PrintAssembly::default())
    }
}
