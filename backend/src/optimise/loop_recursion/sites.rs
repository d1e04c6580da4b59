//! Finds the recursive calls whose result is only added to, multiplied or stored before it is returned.

use pass_macros::analysis::Renaming;
use pass_macros::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Machine::{self, Instruction, Operand};
use crate::machine::Arithmetic::{self, Add, Mul, Sub};
use crate::machine::Heat;

/// The most blocks between a call and its return.
const MOST_HOPS: usize = 4;

/// A block that does `before; result = call f(args); after; return value`, within `f`.
/// `after` includes the code of the blocks on the way to the return.
#[derive(Clone)]
pub struct Site {
    pub block: Name,
    pub before: Vec<Instruction>,
    pub args: Vec<Operand>,
    pub result: Name,
    pub after: Vec<Instruction>,
    pub value: Name,
}

/// What is left to do with the result of a call.
#[derive(Clone, Copy, PartialEq)]
pub enum Pending {
    /// It is stored in a new cell, and a new cell is returned.
    Store,
    /// It is added to, or multiplied by, other values.
    Combine(Arithmetic),
}

/// The function's sites that have the same kind of work pending as its first.
#[matching(Machine)]
pub fn find(function: &Function) -> Option<(Pending, Vec<Site>)> {
    if function
        .blocks
        .iter()
        .any(|block| matches!(block.exit, Return([] | [_, _, ..])))
    {
        return None;
    }
    let blocks: FxHashMap<Name, &Block> = function
        .blocks
        .iter()
        .map(|block| (block.name, block))
        .collect();
    // Under a sum, a tail call of another function would become a call even with nothing to add.
    let has_tail_call = function
        .blocks
        .iter()
        .any(|block| block.heat == Heat::Hot && matches!(block.exit, Jump(..)));
    let sites = function
        .blocks
        .iter()
        .filter_map(|block| site(function.name, block, &blocks));
    let mut sites = sites
        .filter_map(|site| Some((pending(&site)?, site)))
        .filter(|found| found.0 == Pending::Store || !has_tail_call)
        .peekable();
    let first = sites.peek()?.0;
    Some((
        first,
        sites
            .filter(|found| found.0 == first)
            .map(|found| found.1)
            .collect(),
    ))
}

#[matching(Machine)]
fn site(function: Label, block: &Block, blocks: &FxHashMap<Name, &Block>) -> Option<Site> {
    let position = block
        .body
        .iter()
        .rposition(|each| matches!(each, Call(..)))?;
    let Call([result], Address(callee), args) = block.body[position] else {
        return None;
    };
    if callee != function {
        return None;
    }
    let (mut after, mut exit) = (block.body[position + 1..].to_vec(), block.exit.clone());
    let mut renaming = Renaming::default();
    for _ in 0..MOST_HOPS {
        let Goto(next, values) = exit else { break };
        for (&param, value) in blocks[&next].params.iter().zip(values) {
            let Value(x) = value else { return None };
            renaming.insert(param, x);
        }
        // Other ways to that block keep it, so this copy needs names of its own.
        for x in blocks[&next].body.binders() {
            renaming.refresh(x);
        }
        after.extend(renaming.apply(&blocks[&next].body));
        exit = renaming.apply(&blocks[&next].exit);
    }
    let Return([Value(value)]) = exit else {
        return None;
    };
    Some(Site {
        block: block.name,
        before: block.body[..position].to_vec(),
        args,
        result,
        after,
        value,
    })
}

/// What `after` does with the result. It is `None` unless the rest of `after` could as well run
/// before the call, and the result is used exactly once.
#[matching(Machine)]
fn pending(site: &Site) -> Option<Pending> {
    // The result, and each value that is computed from it. Only the last may still be used.
    let (mut dependent, mut unused) = (FxHashSet::from_iter([site.result]), Some(site.result));
    let (mut pending, mut new_cells) = (None, FxHashSet::default());
    for instruction in &site.after {
        let mut used = Vec::new();
        instruction.for_each_use(|x| used.extend(dependent.get(&x).copied()));
        let fills_new_cell = matches!(instruction, Store(_, Place(Value(cell), None, _), _) if new_cells.contains(&cell));
        let (step, next) = match instruction {
            Allocate(cell, _) if used.is_empty() => {
                new_cells.insert(cell);
                continue;
            }
            Assign(..) | Compute(..) | Share(..) if used.is_empty() => continue,
            Store(..) if used.is_empty() && fills_new_cell => continue,
            _ if used != unused.as_slice() => return None,
            Store(..) if fills_new_cell => (Pending::Store, None),
            Compute(x, op @ (Add | Mul), ..) => (Pending::Combine(op), Some(x)),
            Compute(x, Sub, Value(left), _) if Some(left) == unused => {
                (Pending::Combine(Add), Some(x))
            }
            _ => return None,
        };
        if *pending.get_or_insert(step) != step {
            return None;
        }
        dependent.extend(next);
        unused = next;
    }
    pending.filter(|&pending| match pending {
        Pending::Store => new_cells.contains(&site.value),
        Pending::Combine(_) => unused == Some(site.value),
    })
}
