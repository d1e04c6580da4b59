//! Allocation from size classes, without a call.
//!
//! ```text
//! x = allocate n    =  take the first cell of the list for n, or else n bytes from the heap's end
//! recycle cell, n   =  put the cell first in that list
//! ```

use pass_macros::prelude::*;

use crate::Machine;
use crate::machine::Width::Word;
use crate::machine::builder::Builder;
use crate::machine::{Arithmetic, Condition, Heat};
use crate::runtime::{FREE_LISTS, HEAP_NEXT, address, global};

/// Allocation from size classes, without a call.
#[derive(Clone, Default)]
pub struct AllocateInline;

/// Expands `allocate` and `recycle` to operations on free lists.
#[pass(Machine => Machine)]
impl AllocateInline {
    fn block(&mut self, block: Block) -> Vec<Block> {
        Builder::rewrite(&block, |code, instruction| match instruction {
            Allocate(x, size) => allocate(code, x, size),
            Recycle(cell, size) => {
                let first = code.load(Word, list(&size));
                code.emit(Store(Word, Place(cell.clone(), None, 0), Value(first)));
                code.emit(Store(Word, list(&size), cell));
            }
            _ => code.emit(instruction.clone()),
        })
    }
}

#[matching(Machine)]
fn list(size: &Operand) -> Place {
    match size {
        Value(size) => Place(address(FREE_LISTS), Some(size), 0),
        Constant(size) => global(FREE_LISTS, size as i32),
        Address(_) => global(FREE_LISTS, 0),
    }
}

#[matching(Machine)]
fn allocate(code: &mut Builder, x: Name, size: Operand) {
    let (heat, first) = (code.heat, code.load(Word, list(&size)));
    let (join, [is_empty, has_cell]) = (
        Name::fresh("allocated"),
        code.branch(Condition::Eq, Value(first), Constant(0)),
    );
    code.begin(is_empty, Vec::new(), Heat::Cold);
    let next = code.load(Word, global(HEAP_NEXT, 0));
    let after = code.compute(Arithmetic::Add, Value(next), size.clone());
    code.emit(Store(Word, global(HEAP_NEXT, 0), Value(after)));
    code.end(Goto(join, [Value(next)]));
    code.begin(has_cell, Vec::new(), heat);
    let second = code.load(Word, Place(Value(first), None, 0));
    code.emit(Store(Word, list(&size), Value(second)));
    code.end(Goto(join, [Value(first)]));
    code.begin(join, vec![x], heat);
}
