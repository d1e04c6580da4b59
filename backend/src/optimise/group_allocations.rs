//! Moves an allocation up to an earlier one of its size, so that one test serves for both.
//! Groups are small, since each cell holds a register until it is filled.
//!
//! ```text
//! x = allocate n; s; y = allocate n   =  x = allocate n; y = allocate n; s     if s calls nothing
//! ```

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::Machine;
use crate::runtime::LARGEST_GROUP;

/// Groups allocations.
#[derive(Clone, Default)]
pub struct GroupAllocations;

/// Moves allocations of one size next to each other.
#[pass(Machine => Machine)]
impl GroupAllocations {
    fn block(&mut self, block: Block) -> Block {
        let mut groups: Vec<Vec<Instruction>> = Vec::new();
        let mut latest: FxHashMap<i64, usize> = FxHashMap::default();
        for instruction in &block.body {
            let mut group = groups.len();
            match instruction {
                Allocate(_, Constant(size)) => match latest.get(&size) {
                    Some(&open) if groups[open].len() < LARGEST_GROUP => group = open,
                    _ => drop(latest.insert(size, group)),
                },
                Call(..) => latest.clear(),
                _ => {}
            }
            groups.resize(groups.len().max(group + 1), Vec::new());
            groups[group].push(instruction.clone());
        }
        block.with_body(groups.concat())
    }
}
