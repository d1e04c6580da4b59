//! Turns recursion under a constructor, a sum or a product into a loop.
//!
//! ```text
//! r = call f(vs); return a + r     =  goto again(vs, sum + a),      and return v = return sum + v
//! r = call f(vs); return K(a, r)   =  c = K(a, _); store [hole], c; goto again(vs, hole in c),
//!                                     and return v = store [hole], v
//! ```
//!
//! The first cell has no hole to go into, so `f` builds it and calls a copy of itself that loops.
//!
//! Filling a hole is safe because a frame on the stack is resumed at most once. A continuation
//! that may be resumed again is on the heap, and no call here.

use pass_macros::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{with_blocks, with_code};
use crate::Machine::{self, Instruction, Operand};
use crate::machine::Arithmetic::{self, Add, Mul, Sub};
use crate::machine::Heat;
use crate::machine::Width::Word;

/// The most blocks between a call and its return.
const MOST_HOPS: usize = 4;

/// Turns recursion into loops.
#[derive(Clone, Default)]
pub struct LoopRecursion;

/// A block that ends in a recursive call and then `after`, which gives `value` to return.
#[derive(Clone)]
struct Site {
    before: Vec<Instruction>,
    args: Vec<Operand>,
    result: Name,
    after: Vec<Instruction>,
    value: Name,
}

#[derive(Clone, Copy, PartialEq)]
enum Context {
    Hole,
    Operand(Arithmetic),
}

/// Turns recursion under a constructor, a sum or a product into a loop.
#[pass(Machine => Machine)]
impl LoopRecursion {
    fn function(&mut self, function: Function) -> Vec<Function> {
        let found = sites(&function);
        let returns_one = |block: &Block| !matches!(block.exit, Return([] | [_, _, ..]));
        match found
            .first()
            .filter(|_| function.blocks.iter().all(returns_one))
        {
            None => vec![function],
            Some(&(_, _, context @ Context::Operand(op))) => {
                let identity = Constant(if op == Add { 0 } else { 1 });
                vec![looping(&function, function.name, context, Some(identity))]
            }
            Some((_, _, Context::Hole)) => {
                let rest = Label::fresh(format!("{}.rest", function.name));
                let mut blocks = function.blocks.clone();
                for (index, site, _) in found.into_iter().filter(|found| found.2 == Context::Hole) {
                    let (mut body, hole) = site.with_hole();
                    body.push(Call(
                        [],
                        Address(rest),
                        site.args.iter().cloned().chain([hole]),
                    ));
                    blocks[index] = with_code(&blocks[index], body, Return([Value(site.value)]));
                }
                vec![
                    with_blocks(&function, blocks),
                    looping(&function.freshen(), rest, Context::Hole, None),
                ]
            }
        }
    }
}

/// The function as a loop that carries its context. Without a first one, that is a parameter.
#[matching(Machine)]
fn looping(function: &Function, name: Label, context: Context, first: Option<Operand>) -> Function {
    let mut sites: FxHashMap<usize, Site> = sites(function)
        .into_iter()
        .filter(|found| found.2 == context)
        .map(|(index, site, _)| (index, site))
        .collect();
    let (again, carried) = (Name::fresh("again"), Name::fresh("context"));
    let fill = |value| Store(Word, Place(Value(carried), None, 0), value);
    let finish = |block: &Block, mut body: Vec<Instruction>, value: Operand| match context {
        Context::Hole => with_code(block, [body, vec![fill(value)]].concat(), Return([])),
        Context::Operand(op) => {
            let total = Name::fresh("total");
            body.push(Compute(total, op, Value(carried), value));
            with_code(block, body, Return([Value(total)]))
        }
    };
    let blocks = function.blocks.iter().enumerate().map(|(index, block)| {
        match (sites.remove(&index), block.exit.clone()) {
            (Some(site), _) => {
                let (body, next) = match context {
                    Context::Hole => {
                        let (body, hole) = site.with_hole();
                        ([body, vec![fill(Value(site.value))]].concat(), hole)
                    }
                    Context::Operand(_) => (
                        [site.before, site.after.rename(site.result, carried)].concat(),
                        Value(site.value),
                    ),
                };
                with_code(
                    block,
                    body,
                    Goto(again, site.args.into_iter().chain([next])),
                )
            }
            (None, Return([value])) => finish(block, block.body.clone(), value),
            (None, Jump(callee, args)) => {
                let result = Name::fresh("result");
                finish(
                    block,
                    [block.body.clone(), vec![Call([result], callee, args)]].concat(),
                    Value(result),
                )
            }
            _ => block.clone(),
        }
    });
    let all: Vec<Name> = function.params.iter().copied().chain([carried]).collect();
    let mut params: Vec<Name> = all.iter().map(|x| x.refresh()).collect();
    params.pop_if(|_| first.is_some());
    let head = [
        Block(
            Heat::Hot,
            Name::fresh("start"),
            [],
            [],
            Goto(again, params.iter().copied().map(Value).chain(first)),
        ),
        Block(Heat::Hot, again, all, [], Goto(function.blocks[0].name, [])),
    ];
    Function(
        function.convention,
        name,
        params,
        head.into_iter().chain(blocks),
    )
}

#[matching(Machine)]
fn sites(function: &Function) -> Vec<(usize, Site, Context)> {
    let blocks: FxHashMap<Name, &Block> = function
        .blocks
        .iter()
        .map(|block| (block.name, block))
        .collect();
    // Under a sum, a tail call of another function would become a call even with nothing to add.
    let has_tail_call = function
        .blocks
        .iter()
        .any(|block| block.heat == Heat::Hot && matches!(block.exit, Jump(..)));
    let found = function
        .blocks
        .iter()
        .enumerate()
        .filter_map(|(index, block)| {
            let site = site(function.name, block, &blocks)?;
            let context = site
                .context()
                .filter(|&context| context == Context::Hole || !has_tail_call)?;
            Some((index, site, context))
        });
    found.collect()
}

#[matching(Machine)]
fn site(function: Label, block: &Block, blocks: &FxHashMap<Name, &Block>) -> Option<Site> {
    let position = block
        .body
        .iter()
        .rposition(|each| matches!(each, Call(..)))?;
    let Call([result], Address(callee), args) = block.body[position] else {
        return None;
    };
    if callee != function {
        return None;
    }
    let (mut after, mut exit) = (block.body[position + 1..].to_vec(), block.exit.clone());
    for _ in 0..MOST_HOPS {
        let Goto(next, values) = exit else { break };
        let names = values
            .iter()
            .map(|value| if let Value(x) = value { Some(x) } else { None });
        let pairs = blocks[&next]
            .params
            .iter()
            .copied()
            .zip(names.collect::<Option<Vec<Name>>>()?);
        // Other ways to that block keep it, so its names are copied.
        let copies = blocks[&next]
            .body
            .binders()
            .into_iter()
            .map(|x| (x, x.refresh()));
        let renamed: FxHashMap<Name, Name> = pairs.chain(copies).collect();
        let rename = |x: Name| renamed.get(&x).copied().unwrap_or(x);
        after.extend(blocks[&next].body.transform(rename));
        exit = blocks[&next].exit.transform(rename);
    }
    let Return([Value(value)]) = exit else {
        return None;
    };
    Some(Site {
        before: block.body[..position].to_vec(),
        args,
        result,
        after,
        value,
    })
}

#[matching(Machine)]
impl Site {
    /// What is around the result, if all else that follows the call could as well precede it.
    fn context(&self) -> Option<Context> {
        let (mut holder, mut context, mut cells) = (self.result, None, FxHashSet::default());
        let mut spent = FxHashSet::default();
        for instruction in &self.after {
            let uses = instruction
                .descendants::<Name>()
                .filter(|&&x| x == holder)
                .count();
            if uses > 1 || instruction.descendants::<Name>().any(|x| spent.contains(x)) {
                return None;
            }
            let (step, next) = match instruction {
                Allocate(cell, _) => {
                    cells.insert(cell);
                    continue;
                }
                Store(_, Place(Value(cell), None, _), _) if cells.contains(&cell) && uses == 0 => {
                    continue;
                }
                Assign(..) | Compute(..) | Share(..) if uses == 0 => continue,
                Store(_, Place(Value(cell), None, _), _) if cells.contains(&cell) => {
                    (Context::Hole, Name::fresh("none"))
                }
                Compute(x, op, ..) if op == Add || op == Mul => (Context::Operand(op), x),
                Compute(x, op, Value(left), _) if op == Sub && left == holder => {
                    (Context::Operand(Add), x)
                }
                _ => return None,
            };
            if *context.get_or_insert(step) != step {
                return None;
            }
            spent.insert(std::mem::replace(&mut holder, next));
        }
        context.filter(|&context| {
            if context == Context::Hole {
                cells.contains(&self.value)
            } else {
                holder == self.value
            }
        })
    }

    /// The code without the call, and the address at which its result belongs.
    fn with_hole(&self) -> (Vec<Instruction>, Operand) {
        let hole = Name::fresh("hole");
        let open = |instruction: &Instruction| match instruction {
            Store(_, Place(cell, _, offset), Value(x)) if x == self.result => {
                Compute(hole, Add, cell, Constant(offset.into()))
            }
            _ => instruction.clone(),
        };
        (
            self.before
                .iter()
                .cloned()
                .chain(self.after.iter().map(open))
                .collect(),
            Value(hole),
        )
    }
}
