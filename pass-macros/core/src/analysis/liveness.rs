//! The names whose values may still be used.

use super::dataflow::{Direction, Solution};
use super::flow::{BasicBlock, Flow};
use crate::{NameSet, Syntax};

impl<B: BasicBlock> Flow<B> {
    /// The names that are live before each block binds its parameters, and after its exit.
    /// A name may be assigned more than once.
    pub fn liveness(&self) -> Solution<NameSet> {
        let blocks: NameSet = self.blocks.iter().map(|block| block.parts().0).collect();
        self.solve(Direction::Backward, |block, after: &NameSet| {
            let ((_, params, body, exit), mut live) = (self.blocks[block].parts(), after.clone());
            exit.for_each_use(|name| live.extend((!blocks.contains(name)).then_some(name)));
            for instruction in body.iter().rev() {
                live = live.without(instruction.binders());
                instruction.for_each_use(|name| live.insert(name));
            }
            live.without(params.iter().copied())
        })
    }
}
