//! Gives each primitive that has no instructions for the target its body.
//!
//! ```text
//! x = call p(vs)   =   p's blocks on vs            if p's function is small and does not call itself
//! program          =   program, the rest of the text of each body that it needs
//! jump p(vs)       =   x = call p(vs); return(x)   if p has instructions
//! ```

use cutpass_languages::primitives::Primitive;
use pass_macros::Language;
use pass_macros::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::machine::bodies;
use crate::machine::inlining::inline_calls;
use crate::machine::linking::{joined, labels};
use crate::targets::languages::Targeted;
use crate::{Machine, Target};

/// The most instructions and blocks that are copied to each call.
const SMALL: usize = 30;

#[derive(Clone)]
pub struct ExpandPrimitives {
    target: Target,
    small: FxHashMap<Label, Machine::Function>,
    with_instructions: FxHashSet<Label>,
}

impl ExpandPrimitives {
    pub fn new(target: Target) -> ExpandPrimitives {
        ExpandPrimitives {
            target,
            small: FxHashMap::default(),
            with_instructions: FxHashSet::default(),
        }
    }
}

/// Names the target, and puts in the body of each primitive that has no instructions for it.
#[pass(Machine => Targeted)]
impl ExpandPrimitives {
    fn program(&mut self, mut program: Program) -> Result<Program> {
        let callable = bodies::callable(&program);
        let mut pending = used(&callable, &program);
        let rounds = if pending.is_empty() { 0 } else { 2 };
        let mut known: FxHashSet<Label> = labels(&program).collect();
        while let Some((primitive, span)) = pending.pop() {
            if primitive
                .instructions()
                .any(|(target, _)| target == self.target.name())
            {
                self.with_instructions.insert(primitive.name());
            } else if known.insert(primitive.name()) {
                let body =
                    with_private_labels(span.enter(|| checked_body(&primitive))?, primitive.name());
                pending.extend(used(&callable, &body));
                self.small.extend(
                    body.functions
                        .iter()
                        .find(|f| f.name == primitive.name() && is_small(f))
                        .map(|f| (f.name, f.clone())),
                );
                program = joined(&program, &body);
            }
        }
        // The second round finds the tail calls of primitives within the copies.
        let mut functions = program.functions.clone();
        for _ in 0..rounds {
            functions = self.each_function(&functions);
            self.small.clear();
        }
        Ok(Program(
            self.target.name().to_string(),
            program.data.clone(),
            functions,
        ))
    }

    fn block(&mut self, block: Block) -> Vec<Block> {
        match block.exit {
            Jump(callee @ Address(p), args) if self.with_instructions.contains(&p) => {
                let x = Name::fresh("result");
                let body = [
                    &block.body[..],
                    &[Call([x], callee, args).at(block.exit.span())],
                ]
                .concat();
                self.block(block.with_body(body).with_exit(Return([Value(x)])))
            }
            _ => inline_calls(&block, &mut |f| self.small.get(&f).cloned()),
        }
    }
}

/// Those that the program calls, each with the place of a call.
#[matching(Machine)]
fn used(primitives: &[Primitive], program: &Program) -> Vec<(Primitive, Span)> {
    let mut calls = FxHashMap::default();
    for block in program
        .functions
        .iter()
        .flat_map(|function| &function.blocks)
    {
        let callee = |each: &Instruction| {
            if let Call(_, Address(f), _) = each {
                Some((f, each.span()))
            } else {
                None
            }
        };
        calls.extend(block.body.iter().filter_map(callee));
        if let Jump(Address(f), _) = block.exit {
            calls.insert(f, block.exit.span());
        }
    }
    primitives
        .iter()
        .filter_map(|each| Some((each.clone(), *calls.get(&each.name())?)))
        .collect()
}

/// What a body defines besides the primitive must not meet the program's labels.
fn with_private_labels(body: Machine::Program, name: Label) -> Machine::Program {
    let private: FxHashMap<Label, Label> = labels(&body)
        .filter(|&label| label != name)
        .map(|label| (label, label.refresh()))
        .collect();
    body.transform(|label: Label| private.get(&label).copied().unwrap_or(label))
}

fn is_small(function: &Machine::Function) -> bool {
    let size: usize = function
        .blocks
        .iter()
        .map(|block| 1 + block.body.len())
        .sum();
    size <= SMALL
        && function
            .blocks
            .descendants::<Label>()
            .all(|&callee| callee != function.name)
}

#[matching(Machine)]
fn checked_body(primitive: &Primitive) -> Result<Program> {
    let (body, name) = (bodies::of(primitive)?, primitive.name());
    body.verify()
        .map_err(|error| bodies::within(&error, name, ""))?;
    if body.descendants().any(|each: &Instruction| {
        matches!(each, Allocate(..) | Recycle(..) | Share(..) | Release(..))
    }) {
        fail!("`{name}` takes and gives only words, so its body cannot allocate or count");
    }
    Ok(body)
}
