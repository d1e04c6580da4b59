//! Counting, inline.
//!
//! ```text
//! share x          =  add 1 to x's count
//! release x, @f    =  if the count is 0, call @f aside, and otherwise take 1 from it
//! ```
//!
//! What may be a tag is tested first.

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::Machine;
use crate::machine::Width::Half;
use crate::machine::builder::Builder;
use crate::machine::{Condition, Form, Heat, count_of};

/// Counting, inline.
#[derive(Clone, Default)]
pub struct ExpandCounts {
    /// The functions that only recycle their cell, each with its size.
    leaves: FxHashMap<Label, Machine::Operand>,
}

/// Expands `share` and `release` to operations on a cell's count.
#[pass(Machine => Machine)]
impl ExpandCounts {
    fn program(&mut self, program: Program) -> Program {
        let leaf = |function: &Function| match function {
            Function(_, name, [x], [Block(_, _, _, [Recycle(Value(y), size)], Return([]))])
                if x == y =>
            {
                Some((name, size))
            }
            _ => None,
        };
        self.leaves = program.functions.iter().filter_map(leaf).collect();
        self.walk_program(program)
    }

    fn block(&mut self, block: Block) -> Vec<Block> {
        if !block
            .body
            .iter()
            .any(|each| matches!(each, Share(..) | Release(..)))
        {
            return vec![block];
        }
        Builder::rewrite(&block, |code, instruction| match instruction {
            Share(form, cell) => unless_tag(code, form, &cell, |code| {
                code.emit(Increase(Half, count_of(cell.clone()), 1))
            }),
            Release(form, cell, free) => unless_tag(code, form, &cell, |code| {
                let is_last = (
                    Condition::Eq,
                    Value(code.load(Half, count_of(cell.clone()))),
                    Constant(0),
                );
                let last = match self.leaves.get(&free) {
                    Some(size) => Recycle(cell.clone(), size.clone()),
                    None => CallAside(free, cell.clone()),
                };
                let only = |instruction| {
                    move |code: &mut Builder| {
                        code.emit(instruction);
                        None
                    }
                };
                code.choose(
                    is_last,
                    Heat::Cold,
                    only(last),
                    only(Increase(Half, count_of(cell.clone()), -1)),
                );
            }),
            _ => code.emit(instruction.clone()),
        })
    }
}

#[matching(Machine)]
fn unless_tag(code: &mut Builder, form: Form, cell: &Operand, then: impl FnOnce(&mut Builder)) {
    match cell {
        Constant(_) => {}
        Value(_) if form == Form::CellOrTag => {
            let (heat, pointer, join) = (code.heat, Name::fresh("pointer"), Name::fresh("join"));
            code.end(Branch(
                Condition::Overlaps,
                cell.clone(),
                Constant(1),
                join,
                pointer,
            ));
            code.begin(pointer, Vec::new(), heat);
            then(code);
            code.end(Goto(join, []));
            code.begin(join, Vec::new(), heat);
        }
        _ => then(code),
    }
}
