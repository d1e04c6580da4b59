//! Contification, and the inlining of loops, which Core cannot express.
//!
//! ```text
//! xs = call f(vs); rest   =  goto f's blocks(vs),  with  return(ws) = goto rest(ws)
//! jump f(vs)              =  goto f's blocks(vs)
//! ```
//!
//! It applies to a function with one call, and to a small one that calls nothing. A small recursive
//! function is inlined in itself once, which halves its calls.

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::with_blocks;
use crate::Machine::{self, Function};
use crate::machine::Convention;
use crate::machine::builder::Builder;
use crate::runtime;

/// The most instructions and blocks that are inlined at any call, in itself, and at the only call.
const SMALL: usize = 60;
const SMALL_RECURSION: usize = 30;
const ONLY_CALL: usize = 400;

/// Contification and inlining.
#[derive(Clone, Default)]
pub struct InlineFunctions {
    untouched: FxHashMap<Label, Function>,
    /// Each with whether it is inlined.
    finished: FxHashMap<Label, (Function, bool)>,
    mentions: FxHashMap<Label, usize>,
}

/// Makes blocks of a function that has one call, or is small.
#[pass(Machine => Machine)]
impl InlineFunctions {
    fn program(&mut self, program: Program) -> Program {
        self.mentions = mentions(&program);
        self.untouched = program
            .functions
            .iter()
            .map(|function| (function.name, function.clone()))
            .collect();
        program
            .functions
            .iter()
            .for_each(|function| self.finish(function.name));
        let functions = program
            .functions
            .iter()
            .map(|function| self.finished[&function.name].0.clone());
        let program = Program(program.data.clone(), functions);
        let mentions = mentions(&program);
        let is_used =
            |f: &&Function| mentions[&f.name] > 1 || f.name.text().as_str().starts_with('_');
        Program(
            program.data.clone(),
            program.functions.iter().filter(is_used).cloned(),
        )
    }

    fn finish(&mut self, name: Label) {
        let Some(function) = self.untouched.remove(&name) else {
            return;
        };
        let mut function = expanded(&function, &mut |callee| {
            self.finish(callee);
            self.finished
                .get(&callee)
                .filter(|finished| finished.1)
                .map(|finished| finished.0.clone())
        });
        let instructions = || function.blocks.iter().flat_map(|block| &block.body);
        let size = instructions().count() + function.blocks.len();
        let can_move = function.convention == Convention::Usual
            && !instructions().any(|each| matches!(each, OwnFrame(_) | CallerFrame(_)));
        let is_recursive = function
            .blocks
            .descendants::<Label>()
            .any(|&callee| callee == name);
        let is_leaf = !instructions().any(|each| matches!(each, Call(..)));
        let limit = if self.mentions[&name] == 2 {
            ONLY_CALL
        } else if is_leaf {
            SMALL
        } else {
            0
        };
        if can_move && is_recursive && size <= SMALL_RECURSION {
            function = expanded(&function, &mut |callee| {
                (callee == name).then(|| function.clone())
            });
        }
        self.finished
            .insert(name, (function, can_move && !is_recursive && size <= limit));
    }
}

/// How often each label occurs, its definition included.
fn mentions(program: &Machine::Program) -> FxHashMap<Label, usize> {
    let mut mentions = FxHashMap::default();
    program
        .descendants()
        .for_each(|&label| *mentions.entry(label).or_default() += 1);
    mentions
}

#[matching(Machine)]
fn expanded(function: &Function, inlined: &mut dyn FnMut(Label) -> Option<Function>) -> Function {
    let mut code = Builder::new();
    for block in &function.blocks {
        code.begin(block.name, block.params.clone(), block.heat);
        for instruction in &block.body {
            if let Call(results, Address(callee), args) = instruction
                && let Some(callee) = inlined(callee)
            {
                let rest = Name::fresh("returned");
                splice(&mut code, &callee, args, Some((rest, results.len())));
                code.begin(rest, results, block.heat);
            } else {
                code.emit(instruction.clone());
            }
        }
        if let Jump(Address(callee), args) = block.exit
            && let Some(callee) = inlined(callee)
        {
            splice(&mut code, &callee, args, None);
        } else {
            code.end(block.exit.clone());
        }
    }
    with_blocks(function, code.into_blocks())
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
            (Return(values), Some((rest, count))) => Goto(
                rest,
                values
                    .into_iter()
                    .chain(std::iter::repeat(Constant(0)))
                    .take(count),
            ),
            (Jump(next, args), Some((rest, count))) if !runtime::never_returns(&next) => {
                let results: Vec<Name> = (0..count).map(|_| Name::fresh("result")).collect();
                code.emit(Call(results.clone(), next, args));
                Goto(rest, results.into_iter().map(Value))
            }
            _ => exit,
        };
        code.end(exit);
    }
}
