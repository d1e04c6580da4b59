//! What a method's signature can say.

use pass_macros::prelude::*;

use crate::languages::Script;
use crate::{check, parse};

struct Reverse;

#[pass(Script => Script)]
impl Reverse {
    fn block(&mut self, Block(body): Block) -> Block {
        Block(body.into_iter().rev())
    }
}

#[test]
fn a_parameter_of_a_method_can_be_a_pattern() {
    check(Reverse, "show 1; skip", "skip; show 1");
}

struct Refuse;

#[pass(Script => Script)]
impl Refuse {
    fn block(&mut self, Block(body): Block) -> Result<Block> {
        fail!("{} statements", body.len())
    }
}

#[test]
fn a_parameter_that_is_a_pattern_still_gives_its_span() {
    let error = Refuse.run(parse("skip; skip")).unwrap_err();
    assert_eq!(error.span().bytes(), Some(0..10));
}

struct Walk;

#[pass(Script => Script)]
impl Walk {
    fn block(&mut self, block: Block) -> Result<Block> {
        self.walk_block(block)
    }
}

#[test]
fn walk_gives_a_result_even_if_nothing_below_can_fail() {
    check(Walk, "show 1", "show 1");
}
