//! Writes the blocks one after another, with a jump wherever control does not go to the next.
//!
//! ```text
//! the next block is       a                    b                 another
//! goto a                  nothing                                jump to a
//! if j then a else b      opposite of j to b   j to a            j to a; jump to b
//! ```
//!
//! A block keeps its name only if something jumps to it.

use pass_macros::prelude::*;
use rustc_hash::FxHashSet;

use crate::Target;
use crate::targets::draft::allocated;
use crate::targets::languages::{Framed, Linear};

#[derive(Clone, Default)]
pub struct AddJumps {
    target: Target,
    /// The blocks of the current function that something jumps to.
    named: FxHashSet<Name>,
}

/// Replaces blocks by a list of lines, with as few jumps as their order allows.
#[pass(Framed => Linear)]
impl AddJumps {
    fn program(&mut self, program: Program) -> Result<Program> {
        self.target = Target::of(&program.target)?;
        self.walk_program(program)
    }

    fn function(&mut self, Function(name, blocks): Function) -> Function {
        self.named.clear();
        let mut lines = Vec::new();
        for (index, block) in blocks.iter().enumerate() {
            lines.push(Mark(block.name));
            lines.extend(self.each_instruction(&block.body));
            lines.extend(self.ending(
                block.exit.clone(),
                blocks.get(index + 1).map(|next| next.name),
            ));
        }
        lines.retain(|line| !matches!(line, Linear::Mark(block) if !self.named.contains(&block)));
        Function(name, lines)
    }

    fn ending(&mut self, exit: Exit, next: Option<Name>) -> Vec<Linear::Instruction> {
        let run =
            |operations: Vec<Linear::Operation>| Vec::from_iter(operations.into_iter().map(Run));
        match exit {
            Goto(to) if next == Some(to) => Vec::new(),
            Goto(to) => vec![self.jump(allocated(&(self.target.0.goto)()), to)],
            Branch(before, jump, yes, no)
                if next == Some(yes)
                    && let Some(opposite) = self.target.0.opposite(&jump) =>
            {
                [run(before), vec![self.jump(opposite, no)]].concat()
            }
            Branch(before, jump, yes, no) => [
                run(before),
                vec![self.jump(jump, yes)],
                self.ending(Framed::Goto(no), next),
            ]
            .concat(),
            Table(operations, table, blocks) => {
                self.named.extend(&blocks);
                [run(operations), vec![Addresses(table, blocks)]].concat()
            }
            Leave(operation) => vec![Run(operation)],
        }
    }

    fn jump(&mut self, operation: Operation, to: Name) -> Linear::Instruction {
        self.named.insert(to);
        Jump(operation, to)
    }
}
