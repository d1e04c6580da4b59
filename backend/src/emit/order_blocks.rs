//! Follows each branch by its likelier target, so that a loop is in one piece. The register
//! allocator takes its idea of loops from this order.
//!
//! The likelier target is, by the first rule that decides:
//!
//! 1. the one that is not cold;
//! 2. the one that lies within more loops;
//! 3. for `==` and `&`, the one for failure: numbers are mostly unequal, and most values are not tags;
//! 4. the first. That goes for the test of a cell's count too, which is mostly 0.

use std::cmp::Reverse;

use pass_macros::analysis::Flow;
use pass_macros::prelude::*;

use crate::machine::{Condition, Width};
use crate::targets::languages::Linked;

#[derive(Clone)]
pub struct OrderBlocks;

/// Puts the likelier target of each branch right after it.
#[pass(Linked => Linked)]
impl OrderBlocks {
    fn function(&mut self, function: Function) -> Function {
        let flow = Flow::of(&function.blocks);
        let depths = flow.loop_depths();
        let ordered = flow.reordered(|block, successors| {
            if expects_failure(&flow.blocks[block]) {
                successors.reverse();
            }
            successors.sort_by_key(|&next| (flow.blocks[next].heat, Reverse(depths[next])));
        });
        function.with_blocks(ordered.blocks)
    }
}

#[matching(Linked)]
fn expects_failure(block: &Block) -> bool {
    let tests_count =
        (block.body.last()).is_some_and(|last| matches!(last, Load(_, Width::Half, _)));
    !tests_count && matches!(block.exit, Branch(Condition::Eq | Condition::Overlaps, ..))
}
