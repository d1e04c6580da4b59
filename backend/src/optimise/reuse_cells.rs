//! Builds a new cell in the place of one that has just died.
//!
//! A match that ends a cell's life has two sides: `last` recycles the cell, and `shared` leaves it to
//! its other owners. If a cell of that size is allocated after they meet, and before any call, both
//! sides bring a *spare* cell along for it:
//!
//! ```text
//! 1.  last:   recycle c, n; goto join    =   last:   goto join(c)
//! 2.  shared: goto join                  =   shared: d = allocate n; goto join(d)
//! 3.  join: …                            =   join(spare): …
//! 4.  x = allocate n                     =   x = spare                where the spare cell is used
//! 5.  b: …                               =   b: recycle spare, n; …   where a path no longer leads to a use
//! ```

use std::collections::{BTreeMap, BTreeSet};

use pass_macros::analysis::Flow;
use pass_macros::prelude::*;

use crate::Machine::{self, Operand};

/// The most blocks through which a spare cell is carried.
const FURTHEST: usize = 48;

/// Reuses cells in place.
#[derive(Clone, Default)]
pub struct ReuseCells;

/// The two sides of a match, and where they meet. Each is the number of a block.
struct Sides {
    last: usize,
    shared: usize,
    join: usize,
    cell: Operand,
    size: Operand,
}

/// The blocks that a spare cell enters, each with what happens to it there.
type Route = BTreeMap<usize, Visit>;

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    /// The allocation at this position takes it.
    UsedAt(usize),
    PassedOn,
}

/// Builds a new cell in the place of one that has just died.
#[pass(Machine => Machine)]
impl ReuseCells {
    fn function(&mut self, function: Function) -> Function {
        let mut flow = Flow::of(&function.blocks);
        // The cell that died last is the likeliest to share fields with the new one.
        for last in (0..flow.blocks.len()).rev() {
            if let Some(sides) = sides(&flow, last)
                && let Some(route) = route(&flow, &sides)
            {
                reuse(&mut flow, sides, &route);
            }
        }
        function.with_blocks(flow.blocks)
    }
}

/// The match of which block number `last` is the side that recycles, if it is one.
#[matching(Machine)]
fn sides(flow: &Flow<Machine::Block>, last: usize) -> Option<Sides> {
    if let Recycle(cell, size) = flow.blocks[last].body.last()?
        && let [join] = flow.successors[last][..]
        && let [first, second] = flow.predecessors[join][..]
        && let shared = if first == last { second } else { first }
        && [last, shared]
            .iter()
            .all(|&side| side < join && matches!(flow.blocks[side].exit, Goto(..)))
    {
        return Some(Sides {
            last,
            shared,
            join,
            cell,
            size,
        });
    }
    None
}

/// The five rules.
#[matching(Machine)]
fn reuse(
    flow: &mut Flow<Machine::Block>,
    Sides {
        last,
        shared,
        join,
        cell,
        size,
    }: Sides,
    route: &Route,
) {
    let (spare, new) = (Name::fresh("spare"), Name::fresh("cell"));
    for (&block, &visit) in route {
        if let Visit::UsedAt(position) = visit {
            edit(&mut flow.blocks[block], |body| {
                body[position] = Assign(body[position].binders()[0], Value(spare))
            });
            continue;
        }
        for next in flow.successors[block]
            .clone()
            .into_iter()
            .filter(|next| !route.contains_key(next))
        {
            edit(&mut flow.blocks[next], |body| {
                body.insert(0, Recycle(Value(spare), size.clone()))
            });
        }
    }
    let blocks = &mut flow.blocks;
    edit(&mut blocks[last], |body| body.truncate(body.len() - 1));
    edit(&mut blocks[shared], |body| body.push(Allocate(new, size)));
    for (side, value) in [(last, cell), (shared, Value(new))] {
        if let Goto(target, args) = blocks[side].exit {
            blocks[side] = blocks[side].with_exit(Goto(target, args.into_iter().chain([value])));
        }
    }
    blocks[join] = blocks[join].with_params([&blocks[join].params[..], &[spare]].concat());
}

fn edit(block: &mut Machine::Block, change: impl FnOnce(&mut Vec<Machine::Instruction>)) {
    let mut body = block.body.clone();
    change(&mut body);
    *block = block.with_body(body);
}

/// The route from the join to the allocations, if there is one.
fn route(flow: &Flow<Machine::Block>, sides: &Sides) -> Option<Route> {
    let mut route = explore(flow, sides);
    // Taking one block out can spoil its neighbours.
    while let Some(&block) = route
        .keys()
        .rfind(|&&block| !can_stay(flow, sides, &route, block))
    {
        route.remove(&block);
    }
    route.contains_key(&sides.join).then_some(route)
}

/// Goes forward from the join, and on each path stops at a fitting allocation or before a call.
#[matching(Machine)]
fn explore(flow: &Flow<Machine::Block>, sides: &Sides) -> Route {
    let (mut route, mut pending) = (Route::new(), BTreeSet::from([sides.join]));
    while let Some(block) = pending.pop_first().filter(|_| route.len() < FURTHEST) {
        if !always_arrives(flow, sides, &route, block) {
            continue;
        }
        let body = &flow.blocks[block].body;
        let stops = |each: &Instruction| {
            matches!(each, Call(..)) || matches!(each, Allocate(_, n) if n == sides.size)
        };
        match body.iter().position(stops) {
            Some(position) if matches!(body[position], Call(..)) => {}
            Some(position) => drop(route.insert(block, Visit::UsedAt(position))),
            None => {
                route.insert(block, Visit::PassedOn);
                pending.extend(flow.successors[block].iter().filter(|&&next| next > block));
            }
        }
    }
    route
}

/// Whether every way into the block brings the spare cell.
fn always_arrives(flow: &Flow<Machine::Block>, sides: &Sides, route: &Route, block: usize) -> bool {
    block == sides.join
        || flow.predecessors[block]
            .iter()
            .all(|source| route.get(source) == Some(&Visit::PassedOn))
}

/// A block that passes the cell on needs a successor on the route. Each of its other successors will
/// recycle the cell, so nothing else may lead there. The cell never goes round a loop.
fn can_stay(flow: &Flow<Machine::Block>, sides: &Sides, route: &Route, block: usize) -> bool {
    let successors = &flow.successors[block];
    let can_take = |&next: &usize| {
        next > block && (route.contains_key(&next) || flow.predecessors[next].len() == 1)
    };
    let goes_on =
        successors.iter().any(|next| route.contains_key(next)) && successors.iter().all(can_take);
    always_arrives(flow, sides, route, block) && (route[&block] != Visit::PassedOn || goes_on)
}
