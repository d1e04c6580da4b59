//! The graph of a function's blocks.

use std::fmt::Display;
use std::ops::Deref;

use rustc_hash::FxHashMap;

use super::dominators::Dominators;
use super::graph::{Graph, reverse_postorder};
use crate::{Name, Node, Syntax};

/// A block with parameters. [`language!`](crate::language!) implements it for each record with the
/// fields `name: binds Name`, `params: binds [Name]`, `body: binds [Instruction]` and `exit: Exit`,
/// whatever those two nonterminals are called.
pub trait BasicBlock: Node {
    /// What its body is a list of.
    type Instruction: Node + Display;
    /// What ends it. Each block that it names is a successor.
    type Exit: Node + Display;

    /// Its name, parameters, body and exit.
    fn parts(&self) -> (Name, &[Name], &[Self::Instruction], &Self::Exit);

    /// The same block with other parameters and code.
    #[must_use]
    fn rebuilt(&self, params: Vec<Name>, body: Vec<Self::Instruction>, exit: Self::Exit) -> Self;
}

/// The blocks that the first one leads to, with their [`Graph`]. They are in reverse postorder, so
/// only the edge that closes a loop leads to an earlier one.
#[derive(Clone, Debug)]
pub struct Flow<B> {
    /// One for each vertex.
    pub blocks: Vec<B>,
    graph: Graph,
}

impl<B> Deref for Flow<B> {
    type Target = Graph;

    fn deref(&self) -> &Graph {
        &self.graph
    }
}

impl Graph {
    /// A vertex for each block, in their order. Its successors come as its exit names them.
    pub fn of_blocks<B: BasicBlock>(blocks: &[B]) -> Graph {
        Graph::new(edges(blocks))
    }
}

fn edges<B: BasicBlock>(blocks: &[B]) -> Vec<Vec<usize>> {
    let names = blocks.iter().map(|block| block.parts().0);
    let vertices: FxHashMap<Name, usize> = names.zip(0..).collect();
    let targets = |block: &B| {
        let mut targets = Vec::new();
        let exit = block.parts().3;
        exit.for_each_use(|name| targets.extend(vertices.get(&name)));
        targets
    };
    blocks.iter().map(targets).collect()
}

impl<B: BasicBlock> Flow<B> {
    /// The first block is the entry. A block's successors are in the order in which its exit names them.
    pub fn of(blocks: &[B]) -> Flow<B> {
        let edges = edges(blocks);
        Flow::ordered(blocks, &edges, &edges)
    }

    /// The blocks, with new ones on the edges into joins, where code can go that runs on one edge alone.
    /// `between` gets the two ends of each such edge. It gives a block that leads to the second, or
    /// `None` to leave the edge as it is.
    pub fn split_edges(&self, mut between: impl FnMut(&B, &B) -> Option<B>) -> Vec<B> {
        let (mut blocks, mut added) = (Vec::new(), Vec::new());
        for (block, successors) in self.blocks.iter().zip(&self.successors) {
            let (mut renamings, known) = (Vec::new(), added.len());
            for &next in successors {
                let (target, is_join) = (&self.blocks[next], self.predecessors[next].len() > 1);
                let new = is_join.then(|| between(block, target)).flatten();
                renamings.push((target.parts().0, new.as_ref().unwrap_or(target).parts().0));
                added.extend(new);
            }
            if added.len() == known {
                blocks.push(block.clone());
                continue;
            }
            let (_, params, body, exit) = block.parts();
            let mut renamings = renamings.into_iter().peekable();
            let rename = |name: Name| {
                renamings
                    .next_if(|pair| pair.0 == name)
                    .map_or(name, |pair| pair.1)
            };
            blocks.push(block.rebuilt(params.to_vec(), body.to_vec(), exit.transform(rename)));
        }
        [blocks, added].concat()
    }

    /// The same blocks in another reverse postorder. `prefer` sorts the successors of a block, so
    /// that those come first which should follow it soonest.
    #[must_use]
    pub fn reordered(&self, mut prefer: impl FnMut(usize, &mut [usize])) -> Flow<B> {
        let mut preferred = self.successors.clone();
        for (block, successors) in preferred.iter_mut().enumerate() {
            prefer(block, successors);
        }
        Flow::ordered(&self.blocks, &self.successors, &preferred)
    }

    fn ordered(blocks: &[B], edges: &[Vec<usize>], preferred: &[Vec<usize>]) -> Flow<B> {
        let (order, graph) = renumbered(edges, preferred);
        let blocks = order.iter().map(|&index| blocks[index].clone()).collect();
        Flow { blocks, graph }
    }
}

impl<B> Flow<B> {
    /// Which blocks lie on every path to which.
    pub fn dominators(&self) -> Dominators {
        Dominators::of(self)
    }

    /// For each block, the number of loops that it lies in.
    pub fn loop_depths(&self) -> Vec<usize> {
        let count = self.blocks.len();
        let (mut depths, mut latest_header) = (vec![0; count], vec![usize::MAX; count]);
        // A loop is its header, and the later blocks that lead back to it.
        for header in 0..count {
            let mut pending = self.predecessors[header].clone();
            while let Some(block) = pending.pop() {
                if block >= header && latest_header[block] != header {
                    latest_header[block] = header;
                    depths[block] += 1;
                    pending.extend(&self.predecessors[block]);
                }
            }
        }
        depths
    }
}

/// The old number of each vertex in the new order, and the graph with the new numbers.
fn renumbered(edges: &[Vec<usize>], preferred: &[Vec<usize>]) -> (Vec<usize>, Graph) {
    if edges.is_empty() {
        return Default::default();
    }
    let (order, mut places) = (reverse_postorder(preferred), vec![0; edges.len()]);
    for (place, &index) in order.iter().enumerate() {
        places[index] = place;
    }
    let targets = |&index: &usize| edges[index].iter().map(|&next| places[next]).collect();
    let graph = Graph::new(order.iter().map(targets).collect());
    (order, graph)
}
