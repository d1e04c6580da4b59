//! Keeps the tops of the stacks of free cells in registers, in a function whose loop allocates or
//! frees and that rarely calls. Otherwise each round would wait for the store of the one before.
//!
//! ```text
//! x = load [top]; s    =  s[t / x]          where t is what `top` holds
//! store [top], v; s    =  s                 with v for t
//! call f; s            =  store [top], t; call f; t = load [top]; s
//! return               =  store [top], t; return
//! ```
//!
//! A block with several ways in takes `t` as a parameter.

use indexmap::IndexMap;
use pass_macros::graph::components;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::with_blocks;
use crate::Machine;
use crate::machine::Heat;
use crate::machine::Width::Word;
use crate::machine::flow::{Graph, with_split_edges};
use crate::runtime::{FREE_LISTS, global};

/// Each takes a register throughout the function.
const MOST_HELD: usize = 2;

/// The name that holds each top, by its offset.
type Tops = IndexMap<i32, Name>;

/// Keeps free cells' stacks in registers.
#[derive(Clone, Default)]
pub struct HoldFreeLists {
    /// What stands for the result of each load that is removed.
    loaded: FxHashMap<Name, Name>,
}

/// Keeps the tops of the stacks of free cells in registers during a loop.
#[pass(Machine => Machine)]
impl HoldFreeLists {
    fn function(&mut self, function: Function) -> Function {
        let offsets = worth_holding(&function);
        if offsets.is_empty() {
            return function;
        }
        let graph = with_split_edges(&function);
        let (mut blocks, mut at_exits) = (Vec::new(), Vec::<Tops>::new());
        let fresh = || {
            offsets
                .iter()
                .map(|&offset| (offset, Name::fresh("top")))
                .collect::<Tops>()
        };
        for (index, block) in graph.blocks.iter().enumerate() {
            let (mut params, mut body) = (block.params.clone(), Vec::new());
            let mut tops = match graph.predecessors[index][..] {
                [only] => at_exits[only].clone(),
                _ => fresh(),
            };
            match graph.predecessors[index].len() {
                0 => body.extend(reload(&mut tops)),
                1 => {}
                _ => params.extend(tops.values()),
            }
            for instruction in &block.body {
                body.extend(self.holding(instruction, &mut tops));
            }
            let joins = |&next: &usize| graph.predecessors[next].len() > 1;
            let exit = match &block.exit {
                Goto(next, args) if graph.successors[index].iter().all(joins) => Goto(
                    next,
                    args.into_iter().chain(tops.values().copied().map(Value)),
                ),
                _ => block.exit.clone(),
            };
            if matches!(exit, Return(_) | Jump(..)) {
                body.extend(write_back(&tops));
            }
            blocks.push(Block(
                block.heat,
                block.name,
                params,
                body,
                exit.at(block.exit.span()),
            ));
            at_exits.push(tops);
        }
        with_blocks(&function, blocks).transform(|x: Name| *self.loaded.get(&x).unwrap_or(&x))
    }

    fn holding(&mut self, instruction: &Instruction, tops: &mut Tops) -> Vec<Instruction> {
        let held = top_offset(instruction).filter(|offset| tops.contains_key(offset));
        match (instruction.clone(), held) {
            (Load(x, ..), Some(offset)) => self.loaded.extend([(x, tops[&offset])]),
            (Store(_, _, Value(x)), Some(offset)) => {
                tops[&offset] = *self.loaded.get(&x).unwrap_or(&x)
            }
            (Call(..) | CallAside(..), _) => {
                return [write_back(tops), vec![instruction.clone()], reload(tops)].concat();
            }
            _ => return vec![instruction.clone()],
        }
        Vec::new()
    }
}

fn write_back(tops: &Tops) -> Vec<Machine::Instruction> {
    let store =
        |(&offset, &top)| Machine::Store(Word, global(FREE_LISTS, offset), Machine::Value(top));
    tops.iter().map(store).collect()
}

fn reload(tops: &mut Tops) -> Vec<Machine::Instruction> {
    let load = |(&offset, top): (&i32, &mut Name)| {
        *top = top.refresh();
        Machine::Load(*top, Word, global(FREE_LISTS, offset))
    };
    tops.iter_mut().map(load).collect()
}

#[matching(Machine)]
fn top_offset(instruction: &Instruction) -> Option<i32> {
    let (Load(_, Word, place) | Store(Word, place, Value(_))) = instruction else {
        return None;
    };
    (place == global(FREE_LISTS, place.offset)).then_some(place.offset)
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
    let graph = Graph::of(&function.blocks);
    let (cycles, mut uses) = (components(&graph.successors), IndexMap::<i32, usize>::new());
    for (index, block) in graph.blocks.iter().enumerate() {
        if graph.successors[index]
            .iter()
            .any(|&next| cycles[next] == cycles[index])
        {
            for offset in block.body.iter().filter_map(top_offset) {
                *uses.entry(offset).or_default() += 1;
            }
        }
    }
    uses.sort_by(|_, fewer, _, more| more.cmp(fewer));
    uses.into_keys().take(MOST_HELD).collect()
}
