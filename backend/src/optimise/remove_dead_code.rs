//! Removes the instructions and block parameters on which no effect depends.
//!
//! ```text
//! x = pure operation; s   =   s                     if x is not live
//! b(…, x, …): s           =   b(…, …): s            if x is not live; each goto drops its argument
//! ```
//!
//! A name is live if an effect or a test uses it, or if a live name's value is computed from it.

use cutpass_languages::primitives::{Effect, Primitives};
use pass_macros::Facts;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::Machine;
use crate::machine::linking::labels;

/// Removes dead code.
#[derive(Clone, Default)]
pub struct RemoveDeadCode {
    found: Liveness,
}

/// Removes unused values, and the block parameters that only carry them.
#[pass(Machine => Machine)]
impl RemoveDeadCode {
    fn program(&mut self, program: Program) -> Result<Program> {
        self.found.primitives = Primitives::beside(labels(&program));
        self.walk_program(program)
    }

    fn function(&mut self, function: Function) -> Result<Function> {
        self.found.run(function.clone())?;
        self.walk_function(function)
    }

    fn block(&mut self, block: Block) -> Block {
        match block {
            Block(heat, name, mut params, mut body, rec!(exit)) => {
                params.retain(|&x| self.found.live.holds(x));
                body.retain(|each| {
                    pure_result(each, &self.found.primitives)
                        .is_none_or(|x| self.found.live.holds(x))
                });
                Block(heat, name, params, body, exit)
            }
        }
    }

    fn exit(&mut self, exit: Exit) -> Exit {
        match exit {
            Goto(target, args @ [_, ..]) => {
                let pairs = self.found.params[&target].iter().zip(args);
                Goto(
                    target,
                    pairs
                        .filter(|pair| self.found.live.holds(*pair.0))
                        .map(|pair| pair.1),
                )
            }
            _ => exit,
        }
    }
}

#[derive(Clone, Default)]
struct Liveness {
    primitives: Primitives,
    live: Facts<Name>,
    params: FxHashMap<Name, Vec<Name>>,
}

#[pass(Machine => _, start = Function)]
impl Liveness {
    fn function(&mut self, function: Function) {
        self.live = Facts::default();
        self.params = function
            .blocks
            .iter()
            .map(|block| (block.name, block.params.clone()))
            .collect();
        self.each_block(&function.blocks);
    }

    fn instruction(&mut self, instruction: Instruction) {
        match pure_result(&instruction, &self.primitives) {
            Some(result) => instruction.for_each_use(|x| self.live.imply(result, x)),
            None => instruction.for_each_use(|x| self.live.assert(x)),
        }
    }

    fn exit(&mut self, exit: Exit) {
        match exit {
            Goto(target, args) => {
                for (&param, arg) in self.params[&target].iter().zip(args) {
                    arg.for_each_use(|x| self.live.imply(param, x));
                }
            }
            _ => exit.for_each_use(|x| self.live.assert(x)),
        }
    }
}

/// What an instruction defines, if that is all it does.
#[matching(Machine)]
fn pure_result(instruction: &Instruction, primitives: &Primitives) -> Option<Name> {
    match instruction {
        Assign(x, _)
        | Compute(x, ..)
        | Select(x, ..)
        | Load(x, ..)
        | OwnFrame(x)
        | CallerFrame(x) => Some(x),
        Call([x], Address(f), _) if primitives.get(f)?.effect() == Effect::Pure => Some(x),
        _ => None,
    }
}
