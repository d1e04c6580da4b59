//! Moves the blocks that rarely run to the end of their function, so that the others lie together.
//!
//! ```text
//! first, a, cold b, c   =   first, a, c, cold b
//! ```

use pass_macros::prelude::*;

use crate::targets::languages::Framed;

#[derive(Clone)]
pub struct SinkColdBlocks;

/// Puts cold blocks last.
#[pass(Framed => Framed)]
impl SinkColdBlocks {
    fn function(&mut self, function: Function) -> Function {
        let mut blocks = function.blocks.clone();
        if let Some(later) = blocks.get_mut(1..) {
            later.sort_by_key(|block| block.heat);
        }
        function.with_blocks(blocks)
    }
}
