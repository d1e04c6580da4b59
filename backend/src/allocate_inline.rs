//! Allocation from size classes, without a call. `runtime/pages.machine` has the rare cases.
//!
//! ```text
//! x = allocate n    =  take the first cell of the free list for n, after filling it if it is empty
//! recycle cell, n   =  put the cell first in its page's list, and list the page if that was empty
//! ```

use pass_macros::prelude::*;

use crate::Machine;
use crate::machine::Width::Word;
use crate::machine::builder::Builder;
use crate::machine::{Arithmetic, Condition, Heat};
use crate::runtime::{FREE_LISTS, PAGE, REFILL, REOPEN, address, global};

/// Where a page counts its dead cells.
const DEAD_OFFSET: i32 = 24;

/// Allocation from size classes, without a call.
#[derive(Clone, Default)]
pub struct AllocateInline;

/// Expands `allocate` and `recycle` to operations on free lists.
#[pass(Machine => Machine)]
impl AllocateInline {
    fn block(&mut self, block: Block) -> Vec<Block> {
        let mut instructions = block.body.iter();
        if !instructions.any(|each| matches!(each, Allocate(..) | Recycle(..))) {
            return vec![block];
        }
        Builder::rewrite(&block, |code, instruction| match instruction {
            Allocate(x, size) => allocate(code, x, size),
            Recycle(cell, _) => recycle(code, cell),
            _ => code.emit(instruction.clone()),
        })
    }
}

#[matching(Machine)]
fn allocate(code: &mut Builder, x: Name, size: Operand) {
    let list = match size {
        Value(size) => Place(address(FREE_LISTS), Some(size), 0),
        Constant(size) => global(FREE_LISTS, size as i32),
        Address(_) => global(FREE_LISTS, 0),
    };
    let first = Value(code.load(Word, list.clone()));
    let refill = |code: &mut Builder| {
        code.emit(CallAside(Label::new(REFILL), size));
        Some(Value(code.load(Word, list.clone())))
    };
    let cell = code.choose(
        (Condition::Eq, first.clone(), Constant(0)),
        Heat::Cold,
        refill,
        |_| Some(first),
    );
    code.emit(Assign(x, Value(cell.expect("both sides give a value"))));
    let second = code.load(Word, Place(Value(x), None, 0));
    code.emit(Store(Word, list, Value(second)));
}

#[matching(Machine)]
fn recycle(code: &mut Builder, cell: Operand) {
    let page = Value(code.compute(Arithmetic::And, cell.clone(), Constant(-PAGE)));
    let first = Value(code.load(Word, Place(page.clone(), None, 0)));
    code.emit(Store(Word, Place(cell.clone(), None, 0), first.clone()));
    code.emit(Store(Word, Place(page.clone(), None, 0), cell));
    code.emit(Increase(Word, Place(page.clone(), None, DEAD_OFFSET), 1));
    let reopen = |code: &mut Builder| {
        code.emit(CallAside(Label::new(REOPEN), page));
        None
    };
    code.choose(
        (Condition::Eq, first, Constant(0)),
        Heat::Cold,
        reopen,
        |_| None,
    );
}
