//! Replaces a branch that only chooses a value by a conditional move.
//!
//! ```text
//! if t then a else b     a: goto join(v)     b: goto join(w)    =   x = select t, v, w; goto join(x)
//! ```
//!
//! Each side may first do one cheap operation, which then always runs.

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::{with_blocks, with_code};
use crate::Machine;
use crate::machine::flow::Graph;
use crate::machine::{Arithmetic, Heat};

/// Conditional moves.
#[derive(Clone, Default)]
pub struct SelectValues {
    /// The cheap blocks that have one way in.
    sides: FxHashMap<Name, Machine::Block>,
}

/// Replaces a branch that only chooses a value by a conditional move.
#[pass(Machine => Machine)]
impl SelectValues {
    fn function(&mut self, function: Function) -> Function {
        let graph = Graph::of(&function.blocks);
        let is_cheap = |block: &Block| match block.body {
            [] | [Compute(_, Arithmetic::Add | Arithmetic::Sub | Arithmetic::Mul, ..)] => {
                block.heat == Heat::Hot
            }
            _ => false,
        };
        // Around a loop, a move would make each round wait for the test.
        let goes_on = |index: usize| graph.successors[index].iter().all(|&next| next > index);
        let sides = graph.blocks.iter().enumerate().filter(|&(index, block)| {
            graph.predecessors[index].len() == 1 && goes_on(index) && is_cheap(block)
        });
        self.sides = sides
            .map(|(_, block)| (block.name, block.clone()))
            .collect();
        with_blocks(&function, Graph::of(&self.each_block(&graph.blocks)).blocks)
    }

    fn block(&mut self, block: Block) -> Block {
        self.selected(&block).unwrap_or(block)
    }

    fn selected(&self, block: &Block) -> Option<Block> {
        let Branch(test, left, right, yes, no) = block.exit else {
            return None;
        };
        let (yes, no) = (self.sides.get(&yes)?, self.sides.get(&no)?);
        let (Goto(join, mut values), Goto(other, others)) = (yes.exit.clone(), no.exit.clone())
        else {
            return None;
        };
        let mut differing =
            (0..values.len()).filter(|&index| others.get(index) != Some(&values[index]));
        let (Some(index), None, true) = (differing.next(), differing.next(), join == other) else {
            return None;
        };
        let x = Name::fresh("chosen");
        let select = Select(
            x,
            test,
            left,
            right,
            std::mem::replace(&mut values[index], Value(x)),
            others[index].clone(),
        );
        Some(with_code(
            block,
            [&block.body[..], &yes.body, &no.body, &[select]].concat(),
            Goto(join, values),
        ))
    }
}
