//! SSA form, for blocks that assign a name more than once.

use pass_macros::analysis::Flow;
use pass_macros::prelude::*;

use super::Machine;

/// `params` are the function's. Nothing may lead to the first block.
#[matching(Machine)]
pub fn into_ssa(blocks: &[Block], params: &[Name]) -> Vec<Block> {
    // Only a `goto` can pass values on.
    let blocks = Flow::of(blocks).split_edges(|from, to| match from.exit {
        Goto(..) => None,
        _ => Some(Block(
            to.heat.max(from.heat),
            Name::fresh("edge"),
            [],
            [],
            Goto(to.name, []),
        )),
    });
    Flow::of(&blocks).into_ssa(params, |exit, more| match exit {
        Goto(next, args) => {
            Goto(next, args.into_iter().chain(more.into_iter().map(Value))).at(exit.span())
        }
        _ => exit,
    })
}
