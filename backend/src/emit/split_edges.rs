//! Gives the register allocator a place for copies on each edge, and one for the arguments' arrival.
//!
//! ```text
//! if t then a else b   =   if t then edge else b,  edge: goto a     if something else leads to a
//! first block          =   start: goto first block
//! ```
//!
//! A table is split as a branch is. Blocks that cannot be reached go.

use pass_macros::analysis::Flow;
use pass_macros::prelude::*;

use crate::targets::languages::Linked;

#[derive(Clone)]
pub struct SplitEdges;

/// Puts an empty block on each edge from a branch to a join.
#[pass(Linked => Linked)]
impl SplitEdges {
    fn function(&mut self, function: Function) -> Function {
        let start = |first: &Block| {
            Block(
                first.heat,
                Name::fresh("start"),
                [],
                [],
                Goto(first.name, []),
            )
        };
        let start = function.blocks.first().map(start);
        let flow = Flow::of(&[start.as_slice(), &function.blocks].concat());
        function.with_blocks(flow.split_edges(|from, to| match from.exit {
            Goto(..) => None,
            _ => Some(Block(
                to.heat.max(from.heat),
                Name::fresh("edge"),
                [],
                [],
                Goto(to.name, []),
            )),
        }))
    }
}
