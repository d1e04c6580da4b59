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
        let (mut following, mut held) = (block.body.iter().skip(1), None);
        Builder::rewrite(&block, |code, instruction| {
            let next = following.next();
            match instruction {
                Allocate(x, size) => {
                    held = Some(allocate(code, x, &size, held));
                    if !next.is_some_and(|next| matches!(next, Allocate(_, same) if same == size)) {
                        let rest = held.take().expect("it was just set");
                        code.emit(Store(Word, free_list(&size), Value(rest)));
                    }
                }
                Recycle(cell, _) => recycle(code, cell),
                _ => code.emit(instruction.clone()),
            }
        })
    }
}

#[matching(Machine)]
fn free_list(size: &Operand) -> Place {
    match size {
        Value(size) => Place(address(FREE_LISTS), Some(size), 0),
        Constant(size) => global(FREE_LISTS, size as i32),
        Address(_) => global(FREE_LISTS, 0),
    }
}

/// Gives the rest of the list. The allocation just before may have `held` that in a register.
#[matching(Machine)]
fn allocate(code: &mut Builder, x: Name, size: &Operand, held: Option<Name>) -> Name {
    let list = free_list(size);
    let first = Value(held.unwrap_or_else(|| code.load(Word, list.clone())));
    let refill = |code: &mut Builder| {
        code.emit(CallAside(Label::new(REFILL), size.clone()));
        Some(Value(code.load(Word, list.clone())))
    };
    let cell = code.choose(
        (Condition::Eq, first.clone(), Constant(0)),
        Heat::Cold,
        refill,
        |_| Some(first),
    );
    code.emit(Assign(x, Value(cell.expect("both sides give a value"))));
    code.load(Word, Place(Value(x), None, 0))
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
