//! Allocation from size classes, without a call. `runtime/pages.machine` has the rare cases.
//!
//! Each size has a stack of the addresses of free cells. In a linked list, each allocation
//! would have to wait for the load of the one before it.
//!
//! ```text
//! x = allocate n    =  pop from the stack for n, after filling it if it is empty
//! recycle cell, n   =  push on the stack for n, unless it is full
//! recycle cell, n   =  put the cell first in its page's list, and list the page if that was empty
//! ```

use pass_macros::prelude::*;

use crate::Machine;
use crate::machine::Width::Word;
use crate::machine::builder::Builder;
use crate::machine::{Arithmetic, Condition, Heat, address, global};
use crate::runtime::{FREE_LISTS, LARGEST_GROUP, PAGE, REFILL, REOPEN, words};

/// Where a page counts its dead cells.
const DEAD_OFFSET: i32 = 24;

/// Allocation from size classes, without a call.
#[derive(Clone, Default)]
pub struct AllocateInline;

/// Expands `allocate` and `recycle` to operations on stacks of free cells.
#[pass(Machine => Machine)]
impl AllocateInline {
    fn block(&mut self, block: Block) -> Vec<Block> {
        let mut instructions = block.body.iter();
        if !instructions.any(|each| matches!(each, Allocate(..) | Recycle(..))) {
            return vec![block];
        }
        let (mut following, mut group) = (block.body.iter().skip(1), Vec::new());
        Builder::rewrite(&block, |code, instruction| {
            let next = following.next();
            match instruction {
                Allocate(x, size) => {
                    group.push(x);
                    let goes_on =
                        next.is_some_and(|next| matches!(next, Allocate(_, same) if same == size));
                    if !goes_on || group.len() == LARGEST_GROUP {
                        allocate(code, &std::mem::take(&mut group), &size);
                    }
                }
                Recycle(cell, size) => recycle(code, cell, &size),
                _ => code.emit(instruction.clone()),
            }
        })
    }
}

/// Where the address just above a size's stack is kept.
#[matching(Machine)]
fn top_of(size: &Operand) -> Place {
    match size {
        Value(size) => Place(address(FREE_LISTS), Some(size), 0),
        Constant(size) => global(FREE_LISTS, size as i32),
        Address(_) => global(FREE_LISTS, 0),
    }
}

#[matching(Machine)]
fn allocate(code: &mut Builder, cells: &[Name], size: &Operand) {
    let top = Value(code.load(Word, top_of(size)));
    let refill = |code: &mut Builder| {
        code.emit(CallAside(Label::new(REFILL), size.clone()));
        Some(Value(code.load(Word, top_of(size))))
    };
    let top = if_at_least(code, cells.len(), &top, |_| Some(top.clone()), refill);
    let top = Value(top.expect("both sides give a value"));
    for (&x, depth) in cells.iter().zip(1..) {
        code.emit(Load(x, Word, Place(top.clone(), None, -words(depth))));
    }
    let lower = code.compute(Arithmetic::Sub, top, Constant(words(cells.len()).into()));
    code.emit(Store(Word, top_of(size), Value(lower)));
}

#[matching(Machine)]
fn recycle(code: &mut Builder, cell: Operand, size: &Operand) {
    let top = Value(code.load(Word, top_of(size)));
    let higher = Value(code.compute(Arithmetic::Add, top, Constant(words(1).into())));
    let push = |code: &mut Builder| {
        code.emit(Store(
            Word,
            Place(higher.clone(), None, -words(1)),
            cell.clone(),
        ));
        code.emit(Store(Word, top_of(size), higher.clone()));
        None
    };
    // One more than a stack can hold looks like none.
    if_at_least(code, 1, &higher, push, |code| return_to_page(code, &cell));
}

/// A stack fills one page, so the low bits of its top are its height. The count is rounded up to
/// a power of two.
#[matching(Machine)]
fn if_at_least(
    code: &mut Builder,
    count: usize,
    top: &Operand,
    usual: impl FnOnce(&mut Builder) -> Option<Machine::Operand>,
    rare: impl FnOnce(&mut Builder) -> Option<Machine::Operand>,
) -> Option<Name> {
    let mask = Constant(PAGE - i64::from(words(count.next_power_of_two())));
    code.choose(
        (Condition::Overlaps, top.clone(), mask),
        Heat::Hot,
        usual,
        |code| {
            code.heat = Heat::Cold;
            rare(code)
        },
    )
}

#[matching(Machine)]
fn return_to_page(code: &mut Builder, cell: &Operand) -> Option<Operand> {
    let page = Value(code.compute(Arithmetic::And, cell.clone(), Constant(-PAGE)));
    let first = Value(code.load(Word, Place(page.clone(), None, 0)));
    code.emit(Store(Word, Place(cell.clone(), None, 0), first.clone()));
    code.emit(Store(Word, Place(page.clone(), None, 0), cell.clone()));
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
    None
}
