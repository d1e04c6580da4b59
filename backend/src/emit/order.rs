//! The order of a function's blocks: each branch is followed by its likelier target, so a
//! loop is in one piece. The register allocator also takes its idea of loops from this.

use std::cmp::Reverse;

use pass_macros::prelude::*;

use crate::Machine;
use crate::machine::flow::Graph;
use crate::machine::{Condition, Width};

pub fn of(graph: &Graph) -> Graph {
    let depths = loop_depths(graph);
    let arranged = |(block, successors): (&Machine::Block, &Vec<usize>)| {
        let mut successors = successors.clone();
        if expects_failure(block) {
            successors.reverse();
        }
        successors.sort_by_key(|&next| (graph.blocks[next].heat, Reverse(depths[next])));
        successors
    };
    let preferred: Vec<Vec<usize>> = graph
        .blocks
        .iter()
        .zip(&graph.successors)
        .map(arranged)
        .collect();
    Graph::ordered(&graph.blocks, &graph.successors, &preferred)
}

/// Numbers are mostly unequal, and most of a structure is cells, whose count is mostly 0.
#[matching(Machine)]
fn expects_failure(block: &Block) -> bool {
    let tests_count = matches!(block.body, [.., Load(_, Width::Half, _)]);
    !tests_count && matches!(block.exit, Branch(Condition::Eq | Condition::Overlaps, ..))
}

fn loop_depths(graph: &Graph) -> Vec<usize> {
    let count = graph.blocks.len();
    let (mut depths, mut latest_header) = (vec![0; count], vec![usize::MAX; count]);
    for header in 0..count {
        let mut pending: Vec<usize> = graph.predecessors[header].clone();
        while let Some(block) = pending.pop() {
            if block >= header && std::mem::replace(&mut latest_header[block], header) != header {
                depths[block] += 1;
                pending.extend(&graph.predecessors[block]);
            }
        }
    }
    depths
}
