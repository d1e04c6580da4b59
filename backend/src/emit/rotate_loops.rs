//! Repeats a loop's test at its end, which saves a jump in each round.
//!
//! ```text
//! test: c; if t then round else out          test: c; if t then round else out
//! round: …; goto test                    =   round: …; c; if t then round else out
//! ```
//!
//! It applies to a jump back from a block that is not cold, if `c` is short. In the copy, the first
//! target is the block that follows the test, so that the conditional jump is the one that loops.

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::Target;
use crate::machine::Heat;
use crate::targets::languages::Framed;

/// The most instructions before a loop's test that are repeated at its end.
const LONGEST_COPY: usize = 3;

#[derive(Clone, Default)]
pub struct RotateLoops {
    target: Target,
    /// The short tests among the blocks so far, as they are to be copied.
    tests: FxHashMap<Name, Framed::Block>,
}

/// Copies a loop's test to its end.
#[pass(Framed => Framed)]
impl RotateLoops {
    fn program(&mut self, program: Program) -> Result<Program> {
        self.target = Target::of(&program.target)?;
        self.walk_program(program)
    }

    fn function(&mut self, function: Function) -> Function {
        self.tests.clear();
        let following = function
            .blocks
            .iter()
            .skip(1)
            .map(|block| Some(block.name))
            .chain([None]);
        let blocks = function.blocks.iter().zip(following);
        function.with_blocks(
            blocks
                .map(|(block, next)| self.block(block.clone(), next))
                .collect(),
        )
    }

    fn block(&mut self, block: Block, next: Option<Name>) -> Block {
        let length = || {
            block
                .body
                .iter()
                .filter(|each| matches!(each, Run(_)))
                .count()
        };
        match block.exit {
            Goto(head)
                if block.heat == Heat::Hot
                    && let Some(test) = self.tests.get(&head) =>
            {
                return Block(
                    block.heat,
                    block.name,
                    [&block.body[..], &test.body].concat(),
                    test.exit.clone(),
                );
            }
            Branch(before, jump, yes, no) if length() <= LONGEST_COPY => {
                let exit = match self.target.0.opposite(&jump) {
                    Some(opposite) if next != Some(yes) => {
                        Branch(before, opposite, no, yes).at(block.exit.span())
                    }
                    _ => block.exit.clone(),
                };
                self.tests.insert(block.name, block.with_exit(exit));
            }
            _ => {}
        }
        block
    }
}
