//! A function's blocks as the register allocator needs them: nothing leads back to
//! the first, and each edge from a branch to a join has a block of its own.

use pass_macros::prelude::*;

use crate::Machine;
use crate::machine::flow::Graph;

#[matching(Machine)]
pub fn of(function: &Function) -> Graph {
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
    super::order::of(&Graph::of(&[blocks, edges].concat()))
}
