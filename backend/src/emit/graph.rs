//! A function's reachable blocks as the register allocator needs them: in reverse
//! postorder, and with a block of its own on each edge from a branch to a join.

use pass_macros::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Machine;

pub struct Vertex {
    pub block: Machine::Block,
    /// In the order in which the exit names them.
    pub successors: Vec<usize>,
}

/// The first vertex is new and empty, so that nothing leads back to it.
#[matching(Machine)]
pub fn of(function: &Function) -> Result<Vec<Vertex>> {
    let Some(first) = function.blocks.first() else {
        fail!("this function has no blocks")
    };
    let start = Block(
        first.heat,
        Name::fresh("start"),
        [],
        [],
        Goto(first.name, []),
    );
    let mut blocks: Vec<Block> = [start]
        .into_iter()
        .chain(function.blocks.iter().cloned())
        .collect();
    let indices: FxHashMap<Name, usize> = blocks.iter().map(|block| block.name).zip(0..).collect();
    let mut successors: Vec<Vec<usize>> = blocks
        .iter()
        .map(|block| targets(&block.exit, &indices, &blocks))
        .collect::<Result<_>>()?;

    let (mut entered, mut joins) = (FxHashSet::default(), FxHashSet::default());
    joins.extend(
        successors
            .iter()
            .flatten()
            .copied()
            .filter(|&target| !entered.insert(target)),
    );
    for source in 0..successors.len() {
        for position in 0..successors[source].len() {
            let target = successors[source][position];
            if joins.contains(&target) && !matches!(blocks[source].exit, Goto(..)) {
                successors[source][position] = blocks.len();
                successors.push(vec![target]);
                let heat = blocks[source].heat.max(blocks[target].heat);
                blocks.push(Block(
                    heat,
                    Name::fresh("edge"),
                    [],
                    [],
                    Goto(blocks[target].name, []),
                ));
            }
        }
    }

    let order = reverse_postorder(&successors);
    let mut places = vec![0; blocks.len()];
    order
        .iter()
        .zip(0..)
        .for_each(|(&index, place)| places[index] = place);
    let vertex = |&index: &usize| Vertex {
        block: blocks[index].clone(),
        successors: successors[index]
            .iter()
            .map(|&target| places[target])
            .collect(),
    };
    Ok(order.iter().map(vertex).collect())
}

#[matching(Machine)]
fn targets(exit: &Exit, indices: &FxHashMap<Name, usize>, blocks: &[Block]) -> Result<Vec<usize>> {
    let (names, count) = match exit {
        Goto(block, args) => (vec![block], args.len()),
        Branch(_, _, _, yes, no) => (vec![yes, no], 0),
        Table(_, []) => fail!("this table is empty"),
        Table(_, blocks) => (blocks, 0),
        Return(_) | Jump(..) | Unreachable => (Vec::new(), 0),
    };
    let index = |name: &Name| match indices
        .get(name)
        .map(|&index| (index, blocks[index].params.len()))
    {
        Some((index, wanted)) if wanted == count => Ok(index),
        Some((_, wanted)) => fail!("`{name}` takes {wanted} values, but here it gets {count}"),
        None => fail!("`{name}` is not a block"),
    };
    names.iter().map(index).collect()
}

/// A branch's first target comes first.
fn reverse_postorder(successors: &[Vec<usize>]) -> Vec<usize> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; successors.len()]);
    let mut path = vec![(0, successors[0].iter().rev())];
    while let Some((block, rest)) = path.last_mut() {
        match rest.find(|&&next| !is_seen[next]) {
            Some(&next) => {
                is_seen[next] = true;
                path.push((next, successors[next].iter().rev()));
            }
            None => {
                order.push(*block);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}
