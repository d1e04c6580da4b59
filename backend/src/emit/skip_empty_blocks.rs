//! Removes the blocks that only jump on. Most were put on edges for copies that were not needed.
//!
//! ```text
//! a: goto b   =   nothing, with b wherever a was named
//! ```
//!
//! The first block stays, and so does one block of an empty loop.

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::targets::languages::Framed;

#[derive(Clone, Default)]
pub struct SkipEmptyBlocks {
    /// Where each block that is removed leads.
    onward: FxHashMap<Name, Name>,
}

/// Sends jumps past the blocks that hold no code.
#[pass(Framed => Framed)]
impl SkipEmptyBlocks {
    fn function(&mut self, function: Function) -> Function {
        self.onward.clear();
        for block in function.blocks.iter().skip(1).rev() {
            if let Goto(next) = block.exit
                && block.body.is_empty()
                && self.name(next) != block.name
            {
                let end = self.name(next);
                self.onward.insert(block.name, end);
            }
        }
        let kept = function
            .blocks
            .iter()
            .filter(|block| !self.onward.contains_key(&block.name));
        let kept: Vec<Block> = kept.cloned().collect();
        function.with_blocks(self.each_block(&kept))
    }

    fn name(&mut self, mut block: Name) -> Name {
        while let Some(&next) = self.onward.get(&block) {
            block = next;
        }
        block
    }
}
