//! Removes the instructions and block parameters on which no effect depends.

use pass_macros::Facts;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::is_pure;
use crate::Machine;

/// Removes dead code.
#[derive(Clone, Default)]
pub struct RemoveDeadCode {
    live: Facts<Name>,
    params: FxHashMap<Name, Vec<Name>>,
}

/// Removes unused values, and the block parameters that only carry them.
#[pass(Machine => Machine)]
impl RemoveDeadCode {
    fn function(&mut self, function: Function) -> Function {
        self.live = Facts::default();
        self.params = function
            .blocks
            .iter()
            .map(|block| (block.name, block.params.clone()))
            .collect();
        for block in &function.blocks {
            for instruction in &block.body {
                // A pure instruction's first name is its result.
                let mut names = instruction.descendants::<Name>().copied();
                match is_pure(instruction).then(|| names.next()).flatten() {
                    Some(result) => names.for_each(|x| self.live.imply(result, x)),
                    None => names.for_each(|x| self.live.assert(x)),
                }
            }
            let Goto(target, args) = block.exit else {
                block
                    .exit
                    .descendants::<Name>()
                    .for_each(|&x| self.live.assert(x));
                continue;
            };
            for (&param, arg) in self.params[&target].iter().zip(args) {
                if let Value(x) = arg {
                    self.live.imply(param, x);
                }
            }
        }
        self.walk_function(function)
    }

    fn block(&mut self, block: Block) -> Block {
        match block {
            Block(heat, name, mut params, mut body, rec!(exit)) => {
                params.retain(|&x| self.live.holds(x));
                body.retain(|each| !is_pure(each) || self.live.holds(each.binders()[0]));
                Block(heat, name, params, body, exit)
            }
        }
    }

    fn exit(&mut self, exit: Exit) -> Exit {
        match exit {
            Goto(target, args @ [_, ..]) => {
                let passed = self.params[&target].iter().zip(args);
                Goto(
                    target,
                    passed
                        .filter(|(param, _)| self.live.holds(**param))
                        .map(|(_, arg)| arg),
                )
            }
            _ => exit,
        }
    }
}
