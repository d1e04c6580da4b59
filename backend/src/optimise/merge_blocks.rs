//! Tidies the control-flow graph.
//!
//! ```text
//! goto b(vs)  where b(xs): exit            = exit[xs ↦ vs]     if that does not branch on an unknown
//! goto b(vs)  where b(xs): body            = xs = vs; body     if it is the only way to b
//! table i [a, …, a, b, a, …, a]            = if i == n then b else a
//! ```
//!
//! Unreachable blocks go, and empty blocks with equal exits become one.

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::{assignments, with_blocks, with_code};
use crate::Machine;
use crate::machine::Condition;
use crate::machine::flow::Graph;

/// An empty loop has no end to thread to.
const MOST_HOPS: usize = 8;

/// Tidies the control-flow graph.
#[derive(Clone, Default)]
pub struct MergeBlocks {
    /// The blocks without a body whose parameters nothing else uses.
    empty: FxHashMap<Name, Machine::Block>,
    /// For each of those without parameters, the first with the same exit.
    twins: FxHashMap<Name, Name>,
}

/// Threads jumps through empty blocks, and joins straight runs of blocks.
#[pass(Machine => Machine)]
impl MergeBlocks {
    fn function(&mut self, function: Function) -> Function {
        let blocks = joined(&Graph::of(&function.blocks));
        self.find_empty(&blocks);
        let threaded = self.each_block(&blocks);
        with_blocks(&function, joined(&Graph::of(&threaded)))
    }

    fn block(&mut self, block: Block) -> Block {
        let exit = self.exit(block.exit.clone(), MOST_HOPS);
        if exit == block.exit {
            block
        } else {
            with_code(&block, block.body.clone(), exit)
        }
    }

    fn exit(&mut self, exit: Exit, hops: usize) -> Exit {
        match exit {
            Goto(target, args) => match self.through(target, args).filter(|_| hops > 0) {
                Some(next) => self.exit(next, hops - 1),
                None => exit,
            },
            Branch(test, left, right, yes, no) => match [yes, no].map(|target| self.end(target)) {
                [yes, no] if yes == no => Goto(yes, []),
                [yes, no] => Branch(test, left, right, yes, no),
            },
            Table(index, targets) => table(
                index,
                targets.iter().map(|&target| self.end(target)).collect(),
            ),
        }
    }

    fn through(&self, target: Name, args: Vec<Operand>) -> Option<Exit> {
        let block = self.empty.get(&target)?;
        match block
            .exit
            .substitute_all(block.params.iter().copied().zip(args))
        {
            Branch(test, Constant(m), Constant(n), yes, no) => {
                Some(Goto(if test.holds(m, n) { yes } else { no }, []))
            }
            Table(Constant(index), targets) => Some(Goto(*targets.get(index as usize)?, [])),
            Branch(..) | Table(..) => None,
            exit => Some(exit),
        }
    }

    /// Where a branch to `target` ends up.
    fn end(&self, mut target: Name) -> Name {
        for _ in 0..MOST_HOPS {
            match self.empty.get(&target).map(|block| block.exit.clone()) {
                Some(Goto(next, [])) => target = next,
                _ => break,
            }
        }
        self.twins.get(&target).copied().unwrap_or(target)
    }

    fn find_empty(&mut self, blocks: &[Block]) {
        let empty = || blocks[1..].iter().filter(|block| block.body.is_empty());
        let mut uses: FxHashMap<Name, isize> = empty()
            .flat_map(|block| &block.params)
            .map(|&x| (x, -1))
            .collect();
        let mut count = |names: &mut dyn Iterator<Item = &Name>, by| {
            for x in names {
                uses.entry(*x).and_modify(|count| *count += by);
            }
        };
        if empty().any(|block| !block.params.is_empty()) {
            blocks
                .iter()
                .for_each(|block| count(&mut block.descendants(), 1));
            for block in empty() {
                count(
                    &mut block
                        .exit
                        .descendants()
                        .filter(|x| block.params.contains(x)),
                    -1,
                );
            }
        }
        let is_private = |block: &&Block| block.params.iter().all(|x| uses[x] == 0);
        self.empty = empty()
            .filter(is_private)
            .map(|block| (block.name, block.clone()))
            .collect();
        let mut first = FxHashMap::default();
        let twin = |block: &Block| {
            (
                block.name,
                *first
                    .entry((block.heat, block.exit.clone()))
                    .or_insert(block.name),
            )
        };
        self.twins = empty()
            .filter(|block| block.params.is_empty())
            .map(twin)
            .collect();
    }
}

#[matching(Machine)]
fn table(index: Operand, targets: Vec<Name>) -> Exit {
    for &usual in targets.iter().take(2) {
        let mut odd = (0..).zip(&targets).filter(|(_, target)| **target != usual);
        match (odd.next(), odd.next()) {
            (None, _) => return Goto(usual, []),
            (Some((number, &target)), None) => {
                return Branch(Condition::Eq, index, Constant(number), target, usual);
            }
            _ => {}
        }
    }
    Table(index, targets)
}

/// Each block with the run of blocks to which it is the only way.
#[matching(Machine)]
fn joined(graph: &Graph) -> Vec<Block> {
    let (mut blocks, mut is_joined) = (Vec::new(), vec![false; graph.blocks.len()]);
    for (index, first) in graph.blocks.iter().enumerate() {
        if is_joined[index] {
            continue;
        }
        let (mut last, mut added) = (index, Vec::new());
        while let (Goto(_, args), &[next]) =
            (graph.blocks[last].exit.clone(), &graph.successors[last][..])
            && next != 0
            && graph.predecessors[next].len() == 1
        {
            added.extend(
                assignments(&graph.blocks[next].params, args)
                    .chain(graph.blocks[next].body.clone()),
            );
            (last, is_joined[next]) = (next, true);
        }
        blocks.push(match last == index {
            true => first.clone(),
            false => with_code(
                first,
                [first.body.clone(), added].concat(),
                graph.blocks[last].exit.clone(),
            ),
        });
    }
    blocks
}
