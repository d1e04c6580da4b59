//! A function's control-flow graph and its dominators.

use pass_macros::graph::reverse_postorder;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::Machine;

/// The reachable blocks in reverse postorder, so only a loop's back edge leads to an earlier one.
pub struct Graph {
    pub blocks: Vec<Machine::Block>,
    /// In the order in which each exit names them.
    pub successors: Vec<Vec<usize>>,
    pub predecessors: Vec<Vec<usize>>,
}

#[matching(Machine)]
pub fn targets(exit: &Exit) -> Vec<Name> {
    match exit {
        Goto(block, _) => vec![block],
        Branch(_, _, _, yes, no) => vec![yes, no],
        Table(_, blocks) => blocks,
        Return(_) | Jump(..) | Unreachable => Vec::new(),
    }
}

/// Nothing leads back to its first block, and each edge from a branch to a join has a block of its own.
#[matching(Machine)]
pub fn with_split_edges(function: &Function) -> Graph {
    let first = &function.blocks[0];
    let start = Block(
        first.heat,
        Name::fresh("start"),
        [],
        [],
        Goto(first.name, []),
    );
    let graph = Graph::of(&[&[start][..], &function.blocks].concat());
    let mut edges = Vec::new();
    let mut blocks = Vec::new();
    for (block, successors) in graph.blocks.iter().zip(&graph.successors) {
        let mut targets = successors.iter().map(|&target| {
            let Block(heat, name, ..) = graph.blocks[target];
            if graph.predecessors[target].len() == 1 {
                return name;
            }
            edges
                .push_mut(Block(
                    heat.max(block.heat),
                    Name::fresh("edge"),
                    [],
                    [],
                    Goto(name, []),
                ))
                .name
        });
        let exit = match block.exit {
            Branch(test, left, right, yes, no) => Branch(
                test,
                left,
                right,
                targets.next().unwrap_or(yes),
                targets.next().unwrap_or(no),
            ),
            Table(index, _) => Table(index, targets),
            _ => block.exit.clone(),
        };
        blocks.push(Block(
            block.heat,
            block.name,
            block.params.clone(),
            block.body.clone(),
            exit.at(block.exit.span()),
        ));
    }
    Graph::of(&[blocks, edges].concat())
}

impl Graph {
    /// Each exit must name blocks among these, the first of which is the entry.
    pub fn of(blocks: &[Machine::Block]) -> Graph {
        let indices: FxHashMap<Name, usize> =
            blocks.iter().map(|block| block.name).zip(0..).collect();
        let edges = |block: &Machine::Block| {
            targets(&block.exit)
                .iter()
                .map(|name| indices[name])
                .collect()
        };
        let edges: Vec<Vec<usize>> = blocks.iter().map(edges).collect();
        Graph::ordered(blocks, &edges, &edges)
    }

    /// `preferred` has each block's edges again, with those first whose targets should come early.
    pub fn ordered(
        blocks: &[Machine::Block],
        edges: &[Vec<usize>],
        preferred: &[Vec<usize>],
    ) -> Graph {
        let (order, mut places) = (reverse_postorder(preferred), vec![0; blocks.len()]);
        for (place, &index) in order.iter().enumerate() {
            places[index] = place;
        }
        let renumbered =
            |&index: &usize| edges[index].iter().map(|&target| places[target]).collect();
        let successors: Vec<Vec<usize>> = order.iter().map(renumbered).collect();
        let mut predecessors = vec![Vec::new(); order.len()];
        for (source, targets) in successors.iter().enumerate() {
            targets
                .iter()
                .for_each(|&target| predecessors[target].push(source));
        }
        Graph {
            blocks: order.iter().map(|&index| blocks[index].clone()).collect(),
            successors,
            predecessors,
        }
    }

    /// As in "A Simple, Fast Dominance Algorithm".
    pub fn dominators(&self) -> Dominators {
        const UNKNOWN: usize = usize::MAX;
        let count = self.blocks.len();
        let (mut parents, mut has_changed) = (vec![UNKNOWN; count], true);
        parents[0] = 0;
        while std::mem::take(&mut has_changed) {
            for block in 1..count {
                let known = self.predecessors[block]
                    .iter()
                    .copied()
                    .filter(|&each| parents[each] != UNKNOWN);
                let parent = known.reduce(|mut first, mut second| {
                    while first != second {
                        let later = if first > second {
                            &mut first
                        } else {
                            &mut second
                        };
                        *later = parents[*later];
                    }
                    first
                });
                let parent = parent.expect("an earlier block leads to it");
                has_changed |= std::mem::replace(&mut parents[block], parent) != parent;
            }
        }
        let mut sizes = vec![1; count];
        (1..count)
            .rev()
            .for_each(|block| sizes[parents[block]] += sizes[block]);
        let (mut starts, mut next) = (vec![0; count], vec![1; count]);
        for block in 1..count {
            starts[block] = next[parents[block]];
            next[parents[block]] += sizes[block];
            next[block] = starts[block] + 1;
        }
        Dominators { starts, sizes }
    }
}

#[derive(Clone, Default)]
pub struct Dominators {
    /// Where each block's subtree lies in a preorder of the tree.
    starts: Vec<usize>,
    sizes: Vec<usize>,
}

impl Dominators {
    /// Whether every path to `block` goes through `ruler`, or it is the same.
    pub fn dominates(&self, ruler: usize, block: usize) -> bool {
        (self.starts[ruler]..self.starts[ruler] + self.sizes[ruler]).contains(&self.starts[block])
    }
}
