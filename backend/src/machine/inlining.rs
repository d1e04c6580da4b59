//! Puts copies of functions in the place of their calls.

use pass_macros::prelude::*;

use super::Machine;
use super::builder::Builder;
use crate::runtime;

/// The blocks that do what `block` does, with each call inlined for which `callee` gives a function.
#[matching(Machine)]
pub fn inline_calls(
    block: &Block,
    callee: &mut dyn FnMut(Label) -> Option<Machine::Function>,
) -> Vec<Block> {
    if !matches!(block.exit, Jump(..)) && !block.body.iter().any(|each| matches!(each, Call(..))) {
        return vec![block.clone()];
    }
    let mut code = Builder::default();
    code.begin(block.name, block.params.clone(), block.heat);
    for instruction in &block.body {
        match instruction {
            Call(results, Address(f), args) if let Some(callee) = callee(f) => {
                let rest = Name::fresh("returned");
                splice(&mut code, &callee, args, Some((rest, results.len())));
                code.begin(rest, results, block.heat);
            }
            _ => code.emit(instruction.clone()),
        }
    }
    match block.exit {
        Jump(Address(f), args) if let Some(callee) = callee(f) => {
            splice(&mut code, &callee, args, None)
        }
        _ => code.end(block.exit.clone()),
    }
    code.into_blocks()
}

/// Ends the current block with a copy of `callee`. If it is not a tail call, `rest` takes that many results.
#[matching(Machine)]
fn splice(code: &mut Builder, callee: &Function, args: Vec<Operand>, rest: Option<(Name, usize)>) {
    let (callee, entry, heat) = (callee.freshen(), Name::fresh("inlined"), code.heat);
    code.end(Goto(entry, args));
    code.begin(entry, callee.params.clone(), heat);
    code.end(Goto(callee.blocks[0].name, []));
    for Block(own_heat, name, params, body, exit) in &callee.blocks {
        code.begin(name, params, heat.max(own_heat));
        body.into_iter()
            .for_each(|instruction| code.emit(instruction));
        let exit = match (exit.clone(), rest) {
            // A call may take more or fewer results than are returned. Missing ones are arbitrary.
            (Return(values), Some((rest, count))) => Goto(
                rest,
                values
                    .into_iter()
                    .chain(std::iter::repeat(Constant(0)))
                    .take(count),
            ),
            (Jump(next, args), Some((rest, count))) if !matches!(next, Address(f) if runtime::never_returns(f)) =>
            {
                let results: Vec<Name> = (0..count).map(|_| Name::fresh("result")).collect();
                code.emit(Call(results.clone(), next, args));
                Goto(rest, results.into_iter().map(Value))
            }
            _ => exit,
        };
        code.end(exit);
    }
}
