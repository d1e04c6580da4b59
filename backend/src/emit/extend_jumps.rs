//! Replaces each jump that is too far from its target by code that reaches it.
//!
//! ```text
//! jump to a               =   long jump to a
//! conditional jump to a   =   its opposite, past the next line; long jump to a
//! ```

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::Target;
use crate::targets::draft::allocated;
use crate::targets::isa::Reach;
use crate::targets::languages::Linear;

#[derive(Clone, Default)]
pub struct ExtendJumps {
    target: Target,
    /// The number of each mark's line, and of the current one.
    marks: FxHashMap<Name, usize>,
    line: usize,
}

/// Lets jumps reach across a very long function.
#[pass(Linear => Linear)]
impl ExtendJumps {
    fn program(&mut self, program: Program) -> Result<Program> {
        self.target = Target::of(&program.target)?;
        self.walk_program(program)
    }

    fn function(&mut self, function: Function) -> Function {
        if (self.target.0.reach.as_ref()).is_none_or(|reach| function.lines.len() <= reach.lines) {
            return function;
        }
        let mark = |(line, number): (&Instruction, usize)| {
            if let Mark(name) = line {
                Some((name, number))
            } else {
                None
            }
        };
        (self.marks, self.line) = (function.lines.iter().zip(1..).filter_map(mark).collect(), 0);
        self.walk_function(function)
    }

    fn instruction(&mut self, line: Instruction) -> Vec<Instruction> {
        self.line += 1;
        match line {
            Jump(jump, to) if let Some(reach) = self.exceeded_by(to) => {
                let past_next = |arg: Arg| if matches!(arg, There) { Skip() } else { arg };
                let opposite = self
                    .target
                    .0
                    .opposite(&jump)
                    .map(|jump| Run(jump.transform(past_next)));
                opposite
                    .into_iter()
                    .chain([Jump(allocated(&(reach.goto)()), to)])
                    .collect()
            }
        }
    }

    /// The target's reach, if `to` lies beyond it.
    fn exceeded_by(&self, to: Name) -> Option<&'static Reach> {
        let distance = self.marks.get(&to)?.abs_diff(self.line);
        self.target
            .0
            .reach
            .as_ref()
            .filter(|reach| distance > reach.lines)
    }
}
