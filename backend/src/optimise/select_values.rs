//! Replaces a branch that only chooses a value by a conditional move.
//!
//! ```text
//! if t then a else b     a: goto join(v)     b: goto join(w)    =   x = select t, v, w; goto join(x)
//! ```
//!
//! Each side may first do one cheap operation, which then always runs.

use pass_macros::analysis::Flow;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::Machine;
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
        let flow = Flow::of(&function.blocks);
        let is_cheap = |block: &Block| match block.body {
            [] | [Compute(_, Arithmetic::Add | Arithmetic::Sub | Arithmetic::Mul, ..)] => {
                block.heat == Heat::Hot
            }
            _ => false,
        };
        // Around a loop, a move would make each round wait for the test.
        let goes_on = |index: usize| flow.successors[index].iter().all(|&next| next > index);
        let sides = flow.blocks.iter().enumerate().filter(|&(index, block)| {
            flow.predecessors[index].len() == 1 && goes_on(index) && is_cheap(block)
        });
        self.sides = sides
            .map(|(_, block)| (block.name, block.clone()))
            .collect();
        function.with_blocks(Flow::of(&self.each_block(&flow.blocks)).blocks)
    }

    fn block(&mut self, block: Block) -> Block {
        match block {
            Block(heat, name, params, body, Branch(test, left, right, yes, no))
                if let Some(Block(_, _, _, first, Goto(join, mut values))) =
                    self.sides.get(&yes)
                    && let Some(Block(_, _, _, second, Goto(other, others))) =
                        self.sides.get(&no)
                    && join == other
                    && let Some(index) = only_difference(&values, &others) =>
            {
                let x = Name::fresh("chosen");
                let select = Select(
                    x,
                    test,
                    left,
                    right,
                    values[index].clone(),
                    others[index].clone(),
                );
                values[index] = Value(x);
                Block(
                    heat,
                    name,
                    params,
                    [body, first, second, vec![select]].concat(),
                    Goto(join, values),
                )
            }
            _ => block,
        }
    }
}

/// The position at which the two lists differ, if there is just one.
fn only_difference(first: &[Machine::Operand], second: &[Machine::Operand]) -> Option<usize> {
    let mut differing =
        (0..first.len().min(second.len())).filter(|&index| first[index] != second[index]);
    differing.next().filter(|_| differing.next().is_none())
}
