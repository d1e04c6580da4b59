//! Contification, and the inlining of loops, which Core cannot express.
//!
//! ```text
//! xs = call f(vs); rest   =  goto f's blocks(vs),  with  return(ws) = goto rest(ws)
//! jump f(vs)              =  goto f's blocks(vs)
//! ```
//!
//! It applies to a function with one call, and to a small one that calls nothing. A small recursive
//! function is inlined in itself once, which halves its calls. Callees are finished before their
//! callers, and a function that nothing mentions any more goes.

use cutpass_languages::primitives::Primitives;
use pass_macros::analysis::Counts;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::Machine::{self, Function};
use crate::machine::Convention;
use crate::machine::inlining::inline_calls;
use crate::machine::linking::labels;
use crate::runtime;

/// The most instructions and blocks that are inlined at any call, in itself, and at the only call.
const SMALL: usize = 60;
const SMALL_RECURSION: usize = 30;
const ONLY_CALL: usize = 400;

/// Contification and inlining.
#[derive(Clone, Default)]
pub struct InlineFunctions {
    untouched: FxHashMap<Label, Function>,
    finished: FxHashMap<Label, Function>,
    /// What replaces a call.
    replacements: FxHashMap<Label, Function>,
    /// How often each label occurs, its definition included.
    mentions: Counts<Label>,
    primitives: Primitives,
}

/// Makes blocks of a function that has one call, or is small.
#[pass(Machine => Machine)]
impl InlineFunctions {
    fn program(&mut self, program: Program) -> Program {
        self.primitives = Primitives::beside(labels(&program));
        self.mentions = program.descendants().copied().collect();
        self.untouched = program
            .functions
            .iter()
            .map(|function| (function.name, function.clone()))
            .collect();
        let Program(data, mut functions) = self.walk_program(program);
        let mentions: Counts<Label> = functions
            .descendants()
            .chain(data.descendants())
            .copied()
            .collect();
        functions.retain(|function| {
            mentions.of(function.name) > 1 || runtime::is_reserved(function.name)
        });
        Program(data, functions)
    }

    fn function(&mut self, function: Function) -> Function {
        self.finish(function.name);
        self.finished[&function.name].clone()
    }

    fn block(&mut self, block: Block) -> Vec<Block> {
        inline_calls(&block, &mut |f| self.replacement(f))
    }

    fn replacement(&mut self, f: Label) -> Option<Function> {
        self.finish(f);
        self.replacements.get(&f).cloned()
    }

    /// Inlines within the function, and then decides whether it is itself inlined.
    fn finish(&mut self, name: Label) {
        let Some(function) = self.untouched.remove(&name) else {
            return;
        };
        let mut function = self.walk_function(function);
        let instructions = || function.blocks.iter().flat_map(|block| &block.body);
        let size = instructions().count() + function.blocks.len();
        let can_move = function.convention == Convention::Usual
            && !instructions().any(|each| matches!(each, OwnFrame(_) | CallerFrame(_)));
        let is_recursive = function
            .blocks
            .descendants::<Label>()
            .any(|&callee| callee == name);
        let is_primitive =
            |callee: &Operand| matches!(callee, Address(f) if self.primitives.get(f).is_some());
        let is_leaf = !instructions()
            .any(|each| matches!(each, Call(_, callee, _) if !is_primitive(&callee)));
        let has_one_call = self.mentions.of(name) == 2;
        if can_move && is_recursive && size <= SMALL_RECURSION {
            // One more walk, in which only its own calls are replaced.
            let others = std::mem::replace(
                &mut self.replacements,
                FxHashMap::from_iter([(name, function.clone())]),
            );
            function = self.walk_function(function);
            self.replacements = others;
        } else if can_move
            && !is_recursive
            && (has_one_call && size <= ONLY_CALL || is_leaf && size <= SMALL)
        {
            self.replacements.insert(name, function.clone());
        }
        self.finished.insert(name, function);
    }
}
