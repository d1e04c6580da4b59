//! Reuses a dead cell in place for the next one of its size.
//!
//! A match that ends a cell's life recycles it if the reference was the last. Where an allocation
//! of that size follows before any call, the cell is kept for it:
//!
//! ```text
//! last:   recycle c, n; goto join          last:   goto join(c)
//! shared: goto join                    =   shared: d = allocate n; goto join(d)
//! join:   … x = allocate n                 join(spare): … x = spare
//! ```
//!
//! A path that has no use for the spare cell recycles it.

use std::collections::BTreeMap;

use pass_macros::prelude::*;

use super::with_blocks;
use crate::Machine::{self, Instruction};
use crate::machine::flow::Graph;

/// The most blocks through which a cell is carried.
const FURTHEST: usize = 48;

/// Reuses cells in place.
#[derive(Clone, Default)]
pub struct ReuseCells;

struct Draft {
    params: Vec<Name>,
    body: Vec<Instruction>,
    exit: Machine::Exit,
}

/// What becomes of a spare cell that enters a block.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    UsedAt(usize),
    Carried,
}

/// Builds a new cell in the place of one that has just died.
#[pass(Machine => Machine)]
impl ReuseCells {
    fn function(&mut self, function: Function) -> Function {
        let graph = Graph::of(&function.blocks);
        let draft = |Block(_, _, params, body, exit)| Draft { params, body, exit };
        let mut drafts: Vec<Draft> = graph.blocks.iter().cloned().map(draft).collect();
        // The cell that died last is the likeliest to share fields with the new one.
        for last in (0..drafts.len()).rev() {
            reuse(&graph, &mut drafts, last);
        }
        let blocks = graph.blocks.iter().zip(drafts);
        with_blocks(
            &function,
            blocks.map(|(old, new)| Block(old.heat, old.name, new.params, new.body, new.exit)),
        )
    }
}

#[matching(Machine)]
fn reuse(graph: &Graph, drafts: &mut [Draft], last: usize) -> Option<()> {
    let (Recycle(cell, size), &[join]) = (
        graph.blocks[last].body.last()?.clone(),
        &graph.successors[last][..],
    ) else {
        return None;
    };
    let ([first, second], true) = (
        <[usize; 2]>::try_from(&graph.predecessors[join][..]).ok()?,
        join > last,
    ) else {
        return None;
    };
    let shared = first + second - last;
    if shared >= join || graph.successors[shared].len() != 1 {
        return None;
    }
    let (fates, spare, new) = (
        fates(graph, drafts, join, &size)?,
        Name::fresh("spare"),
        Name::fresh("cell"),
    );
    let recycle = Recycle(Value(spare), size.clone());
    for (&block, &fate) in &fates {
        if let Fate::UsedAt(position) = fate {
            drafts[block].body[position] =
                Assign(drafts[block].body[position].binders()[0], Value(spare));
            continue;
        }
        for &next in graph.successors[block]
            .iter()
            .filter(|next| !fates.contains_key(next))
        {
            drafts[next].body.insert(0, recycle.clone());
        }
    }
    drafts[last].body.pop();
    drafts[shared].body.push(Allocate(new, size));
    drafts[join].params.push(spare);
    for (block, value) in [(last, cell), (shared, Value(new))] {
        if let Goto(target, args) = drafts[block].exit {
            drafts[block].exit = Goto(target, args.into_iter().chain([value]));
        }
    }
    Some(())
}

/// The blocks that a spare cell enters on its way from `join` to an allocation. Each edge that
/// leaves them leads to a block with no other way in, which can recycle it.
#[matching(Machine)]
fn fates(
    graph: &Graph,
    drafts: &[Draft],
    join: usize,
    size: &Operand,
) -> Option<BTreeMap<usize, Fate>> {
    let (mut fates, mut pending) = (BTreeMap::new(), std::collections::BTreeSet::from([join]));
    while let Some(block) = pending.pop_first().filter(|_| fates.len() < FURTHEST) {
        let is_carried = |source| fates.get(source) == Some(&Fate::Carried);
        if block != join && !graph.predecessors[block].iter().all(is_carried) {
            continue;
        }
        let body = &drafts[block].body;
        let stop = body.iter().position(|each| {
            matches!(each, Call(..)) || matches!(each, Allocate(_, n) if n == *size)
        });
        match stop {
            Some(position) if matches!(body[position], Allocate(..)) => {
                fates.insert(block, Fate::UsedAt(position));
            }
            Some(_) => {}
            None => {
                fates.insert(block, Fate::Carried);
                pending.extend(graph.successors[block].iter().filter(|&&next| next > block));
            }
        }
    }
    loop {
        let is_stranded = |(&block, &fate): (&usize, &Fate)| {
            let carries = |source| fates.get(source) == Some(&Fate::Carried);
            let is_wanted = |&next: &usize| next > block && fates.contains_key(&next);
            let can_leave = |next: &usize| {
                is_wanted(next) || *next > block && graph.predecessors[*next].len() == 1
            };
            let successors = &graph.successors[block];
            let is_sound = (block == join || graph.predecessors[block].iter().all(carries))
                && (fate != Fate::Carried
                    || successors.iter().any(is_wanted) && successors.iter().all(can_leave));
            (!is_sound).then_some(block)
        };
        match fates.iter().rev().find_map(is_stranded) {
            Some(block) => fates.remove(&block),
            None => return fates.contains_key(&join).then_some(fates),
        };
    }
}
