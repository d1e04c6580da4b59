//! Shortens the ways between blocks. Where `b` is empty, but for its exit:
//!
//! ```text
//! 1.  goto b(vs)              =   b's exit, with vs for its parameters    unless that would copy a test
//! 2.  if t then b else c      =   if t then d else c                      if b is `goto d`; so for a table
//! 3.  if t then b else c      =   if t then d else c                      if an earlier d has the same exit
//! 4.  if t then a else a      =   goto a
//! 5.  table i [a, …, c, …, a] =   if i == n then c else a                 if only number n differs
//! ```
//!
//! Before and after these, unreachable blocks go, and a block joins the only one that leads to it:
//!
//! ```text
//! 6.  s; goto c(vs),  c(xs): t   =   s; xs = vs; t
//! ```

use pass_macros::analysis::{Counts, Flow};
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::Machine;
use crate::machine::Condition;

/// The most empty blocks that are passed through at once. An empty loop has no end.
const MOST_HOPS: usize = 8;

/// Tidies the control-flow graph.
#[derive(Clone, Default)]
pub struct MergeBlocks {
    /// The empty blocks that can be passed through, because no other block uses their parameters.
    empty: FxHashMap<Name, Machine::Block>,
    /// For each empty block without parameters, the first that has the same exit.
    first_alike: FxHashMap<Name, Name>,
}

/// Threads jumps through empty blocks, and joins straight runs of blocks.
#[pass(Machine => Machine)]
impl MergeBlocks {
    fn function(&mut self, function: Function) -> Function {
        let blocks = joined(&function.blocks);
        self.find_empty(&blocks);
        function.with_blocks(joined(&self.each_block(&blocks)))
    }

    fn block(&mut self, block: Block) -> Block {
        let exit = self.exit(block.exit.clone(), MOST_HOPS);
        if exit == block.exit {
            block
        } else {
            block.with_exit(exit)
        }
    }

    fn exit(&mut self, exit: Exit, hops: usize) -> Exit {
        match exit {
            Goto(target, args)
                if hops > 0
                    && let Some(next) = self.exit_of(target, &args) =>
            {
                self.exit(next, hops - 1)
            }
            Branch(test, left, right, yes, no) => match [yes, no].map(|target| self.end_of(target))
            {
                [yes, no] if yes == no => Goto(yes, []),
                [yes, no] => Branch(test, left, right, yes, no),
            },
            Table(index, targets) => table(
                index,
                targets.iter().map(|&target| self.end_of(target)).collect(),
            ),
        }
    }

    /// Rule 1. A test that these arguments decide is not copied, but made.
    fn exit_of(&self, target: Name, args: &[Operand]) -> Option<Exit> {
        let block = self.empty.get(&target)?;
        match block
            .exit
            .substitute_all(block.params.iter().copied().zip(args.to_vec()))
        {
            Branch(test, Constant(m), Constant(n), yes, no) => {
                Some(Goto(if test.holds(m, n) { yes } else { no }, []))
            }
            Table(Constant(index), targets) => Some(Goto(*targets.get(index as usize)?, [])),
            Branch(..) | Table(..) => None,
            exit => Some(exit),
        }
    }

    /// Rules 2 and 3: where a branch to `target` can go instead.
    fn end_of(&self, mut target: Name) -> Name {
        for _ in 0..MOST_HOPS {
            match self.empty.get(&target) {
                Some(Block {
                    exit: Goto(next, []),
                    ..
                }) => target = next,
                _ => break,
            }
        }
        self.first_alike.get(&target).copied().unwrap_or(target)
    }

    fn find_empty(&mut self, blocks: &Vec<Block>) {
        let empty = || blocks.iter().skip(1).filter(|block| block.body.is_empty());
        let has_params = empty().any(|block| !block.params.is_empty());
        let uses = if has_params {
            blocks.uses()
        } else {
            Counts::default()
        };
        let keeps_its_params = |block: &&Block| {
            let in_exit = |x: Name| {
                block
                    .exit
                    .descendants::<Name>()
                    .filter(|&&y| y == x)
                    .count()
            };
            block.params.iter().all(|&x| uses.of(x) == in_exit(x))
        };
        self.empty = empty()
            .filter(keeps_its_params)
            .map(|block| (block.name, block.clone()))
            .collect();
        self.first_alike.clear();
        let mut by_exit = FxHashMap::default();
        for block in empty().filter(|block| block.params.is_empty()) {
            let first = by_exit
                .entry((block.heat, block.exit.clone()))
                .or_insert(block.name);
            self.first_alike.insert(block.name, *first);
        }
    }
}

/// Rules 4 and 5. If all targets but one are the same, that one is among the first two.
#[matching(Machine)]
fn table(index: Operand, targets: Vec<Name>) -> Exit {
    for &usual in targets.iter().take(2) {
        let mut others = (0..).zip(&targets).filter(|(_, target)| **target != usual);
        match (others.next(), others.next()) {
            (None, _) => return Goto(usual, []),
            (Some((n, &other)), None) => {
                return Branch(Condition::Eq, index, Constant(n), other, usual);
            }
            _ => {}
        }
    }
    Table(index, targets)
}

/// Rule 6, as often as it applies.
#[matching(Machine)]
fn joined(blocks: &[Block]) -> Vec<Block> {
    let flow = Flow::of(blocks);
    let (mut blocks, mut is_taken) = (Vec::new(), vec![false; flow.blocks.len()]);
    for (index, first) in flow.blocks.iter().enumerate() {
        if is_taken[index] {
            continue;
        }
        let (mut last, mut added) = (index, Vec::new());
        // The first block also has the function's callers as a way in.
        while let (Goto(_, args), &[next]) =
            (flow.blocks[last].exit.clone(), &flow.successors[last][..])
            && next != 0
            && flow.predecessors[next].len() == 1
        {
            let Block(_, _, params, body, _) = flow.blocks[next];
            added.extend(
                params
                    .into_iter()
                    .zip(args)
                    .map(|(x, value)| Assign(x, value))
                    .chain(body),
            );
            (last, is_taken[next]) = (next, true);
        }
        blocks.push(match last == index {
            true => first.clone(),
            false => {
                let (body, exit) = (
                    [first.body.clone(), added].concat(),
                    flow.blocks[last].exit.clone(),
                );
                Block(first.heat, first.name, first.params.clone(), body, exit).at(first.span())
            }
        });
    }
    blocks
}
