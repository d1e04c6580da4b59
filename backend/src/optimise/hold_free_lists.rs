//! Keeps the tops of the stacks of free cells in registers, in a function whose loop allocates or
//! frees and that rarely calls. Otherwise each round would wait for the store of the one before.
//!
//! ```text
//! function f: s     =   function f: t = load [top]; s
//! x = load [top]    =   x = t
//! store [top], v    =   t = v
//! call g            =   store [top], t; call g; t = load [top]
//! return, jump g    =   store [top], t; return, jump g
//! ```
//!
//! That assigns `t` many times, so the function is then put into SSA form again.

use indexmap::IndexMap;
use pass_macros::analysis::{Flow, Renaming};
use pass_macros::prelude::*;

use crate::Machine;
use crate::machine::Width::Word;
use crate::machine::ssa::into_ssa;
use crate::machine::{Heat, global};
use crate::runtime::FREE_LISTS;

/// Each takes a register throughout the function.
const MOST_HELD: usize = 2;

/// Keeps free cells' stacks in registers.
#[derive(Clone, Default)]
pub struct HoldFreeLists {
    /// The variable that holds each top, by its offset.
    tops: IndexMap<i32, Name>,
}

/// Keeps the tops of the stacks of free cells in registers during a loop.
#[pass(Machine => Machine)]
impl HoldFreeLists {
    fn function(&mut self, function: Function) -> Function {
        self.tops = (worth_holding(&function).into_iter())
            .map(|offset| (offset, Name::fresh("top")))
            .collect();
        if self.tops.is_empty() {
            return function;
        }
        let first = &function.blocks[0];
        let start = Block(
            first.heat,
            Name::fresh("start"),
            [],
            self.loads(),
            Goto(first.name, []),
        );
        let blocks = into_ssa(
            &[vec![start], self.each_block(&function.blocks)].concat(),
            &function.params,
        );
        function.with_blocks(without_copies(blocks))
    }

    fn block(&mut self, block: Block) -> Block {
        match block {
            Block(heat, name, params, rec!(body), exit @ (Return(_) | Jump(..))) => {
                Block(heat, name, params, [body, self.stores()].concat(), exit)
            }
        }
    }

    fn instruction(&mut self, instruction: Instruction) -> Vec<Instruction> {
        let top = top_offset(&instruction).and_then(|offset| self.tops.get(&offset).copied());
        match instruction {
            Load(x, ..) if let Some(top) = top => vec![Assign(x, Value(top))],
            Store(_, _, value) if let Some(top) = top => vec![Assign(top, value)],
            Call(..) | CallAside(..) => [self.stores(), vec![instruction], self.loads()].concat(),
        }
    }

    fn stores(&self) -> Vec<Instruction> {
        (self.tops.iter())
            .map(|(&offset, &top)| Store(Word, global(FREE_LISTS, offset), Value(top)))
            .collect()
    }

    fn loads(&self) -> Vec<Instruction> {
        (self.tops.iter())
            .map(|(&offset, &top)| Load(top, Word, global(FREE_LISTS, offset)))
            .collect()
    }
}

/// No later pass would remove them. Each block comes after those that dominate it.
#[matching(Machine)]
fn without_copies(mut blocks: Vec<Block>) -> Vec<Block> {
    let mut copies = Renaming::default();
    for block in &mut blocks {
        let mut body = Vec::new();
        for instruction in &block.body {
            match instruction {
                Assign(x, Value(y)) => copies.insert(x, y),
                _ => body.push(instruction.clone()),
            }
        }
        *block = block.with_body(body).at(block.span());
    }
    copies.apply(&blocks)
}

/// Which top the instruction loads or stores.
#[matching(Machine)]
fn top_offset(instruction: &Instruction) -> Option<i32> {
    let (Load(_, Word, place) | Store(Word, place, Value(_))) = instruction else {
        return None;
    };
    matches!(place, Place(Address(label), None, _) if label == Label::new(FREE_LISTS))
        .then_some(place.offset)
}

/// Those that the function's loops use most, if it touches the tops in no other way.
#[matching(Machine)]
fn worth_holding(function: &Function) -> Vec<i32> {
    let calls = |block: &Block| {
        block
            .body
            .iter()
            .any(|each| matches!(each, Call(..) | CallAside(..)))
    };
    if function
        .blocks
        .iter()
        .any(|block| block.heat == Heat::Hot && calls(block))
    {
        return Vec::new();
    }
    let lists = Label::new(FREE_LISTS);
    let mentions = function
        .descendants::<Label>()
        .filter(|&&label| label == lists)
        .count();
    let instructions = function.blocks.iter().flat_map(|block| &block.body);
    if mentions == 0 || mentions != instructions.filter_map(top_offset).count() {
        return Vec::new();
    }
    let (flow, mut uses) = (Flow::of(&function.blocks), IndexMap::<i32, usize>::new());
    for (block, _) in flow
        .blocks
        .iter()
        .zip(flow.is_in_cycle())
        .filter(|pair| pair.1)
    {
        for offset in block.body.iter().filter_map(top_offset) {
            *uses.entry(offset).or_default() += 1;
        }
    }
    uses.sort_by(|_, fewer, _, more| more.cmp(fewer));
    uses.into_keys().take(MOST_HELD).collect()
}
