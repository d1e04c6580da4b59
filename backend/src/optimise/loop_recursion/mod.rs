//! Turns recursion under a sum, a product or a constructor into a loop. `sites.rs` finds the calls.
//!
//! Under a sum, the loop carries the total so far, which starts at 0. A product is alike.
//!
//! ```text
//! r = call f(vs); return a + r   =   goto again(vs, total + a)
//! return v                       =   return total + v
//! ```
//!
//! Under a constructor, the cell is built first, with a hole where the result belongs. The loop
//! carries the hole's address. The first cell has no hole to go into, so the loop is in a copy of `f`.
//!
//! ```text
//! in f:        r = call f(vs); return K(a, r)   =   c = K(a, _); call f.rest(vs, c's hole); return c
//! in f.rest:   r = call f(vs); return K(a, r)   =   c = K(a, _); store [hole], c; goto again(vs, c's hole)
//!              return v                         =   store [hole], v; return
//! ```
//!
//! Within a loop, `jump g(vs)` is first taken for `r = call g(vs); return r`.
//!
//! Filling a hole is safe because a frame on the stack is resumed at most once. A continuation
//! that may be resumed again is on the heap, and no call here.

mod sites;

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::Machine;
use crate::machine::Arithmetic::Add;
use crate::machine::Heat::Hot;
use crate::machine::Width::Word;
use sites::{Pending, Site};

/// Turns recursion into loops.
#[derive(Clone, Default)]
pub struct LoopRecursion;

/// Turns recursion under a constructor, a sum or a product into a loop.
#[pass(Machine => Machine)]
impl LoopRecursion {
    fn function(&mut self, function: Function) -> Result<Vec<Function>> {
        let Some((pending, sites)) = sites::find(&function) else {
            return Ok(vec![function]);
        };
        if pending != Pending::Store {
            return Ok(vec![Loop::of(function)?]);
        }
        let rest = Label::fresh(format!("{}.rest", function.name));
        let call_rest = |block: &Block| match sites.iter().find(|site| site.block == block.name) {
            Some(site) => {
                let (mut body, hole) = with_hole(site);
                body.push(Call(
                    [],
                    Address(rest),
                    site.args.iter().cloned().chain([hole]),
                ));
                block
                    .with_body(body)
                    .with_exit(Return([Value(site.value)]))
                    .at(block.span())
            }
            None => block.clone(),
        };
        let first = function.with_blocks(function.blocks.iter().map(call_rest).collect());
        Ok(vec![first, Loop::of(function.freshen())?.with_name(rest)])
    }
}

/// Rewrites one function into a loop.
struct Loop {
    pending: Pending,
    /// By their blocks.
    sites: FxHashMap<Name, Site>,
    again: Name,
    /// The total so far, or the address of the hole.
    carried: Name,
}

impl Loop {
    fn of(function: Machine::Function) -> Result<Machine::Function> {
        let Some((pending, sites)) = sites::find(&function) else {
            return Ok(function);
        };
        let sites = sites.into_iter().map(|site| (site.block, site)).collect();
        Loop {
            pending,
            sites,
            again: Name::fresh("again"),
            carried: Name::fresh("context"),
        }
        .run(function)
    }
}

#[pass(Machine => Machine, start = Function)]
impl Loop {
    fn function(&mut self, Function(convention, name, inner, blocks): Function) -> Function {
        let mut params: Vec<Name> = inner.iter().map(|x| x.refresh()).collect();
        let mut args: Vec<Operand> = params.iter().copied().map(Value).collect();
        args.push(match self.pending {
            Pending::Combine(op) => Constant(if op == Add { 0 } else { 1 }),
            Pending::Store => Value(*params.push_mut(self.carried.refresh())),
        });
        let start = Block(Hot, Name::fresh("start"), [], [], Goto(self.again, args));
        let again = Block(
            Hot,
            self.again,
            [inner, vec![self.carried]].concat(),
            [],
            Goto(blocks[0].name, []),
        );
        Function(
            convention,
            name,
            params,
            [vec![start, again], self.each_block(&blocks)].concat(),
        )
    }

    fn block(&mut self, block: Block) -> Block {
        let (body, exit) = match block.exit {
            _ if let Some(site) = self.sites.get(&block.name) => self.next_round(site),
            Return([value]) => self.finish(block.body.clone(), value),
            Jump(callee, args) => {
                let result = Name::fresh("result");
                self.finish(
                    [&block.body[..], &[Call([result], callee, args)]].concat(),
                    Value(result),
                )
            }
            _ => return block,
        };
        block.with_body(body).with_exit(exit)
    }
}

#[matching(Machine)]
impl Loop {
    fn next_round(&self, site: &Site) -> (Vec<Instruction>, Exit) {
        let (body, carried) = match self.pending {
            // What was done with the result is now done with the total.
            Pending::Combine(_) => (
                [
                    site.before.clone(),
                    site.after.rename(site.result, self.carried),
                ]
                .concat(),
                Value(site.value),
            ),
            Pending::Store => {
                let (body, hole) = with_hole(site);
                (
                    [body, vec![self.fill_hole(Value(site.value))]].concat(),
                    hole,
                )
            }
        };
        (
            body,
            Goto(self.again, site.args.iter().cloned().chain([carried])),
        )
    }

    /// `body; return value`, in the loop.
    fn finish(&self, mut body: Vec<Instruction>, value: Operand) -> (Vec<Instruction>, Exit) {
        let Pending::Combine(op) = self.pending else {
            body.push(self.fill_hole(value));
            return (body, Return([]));
        };
        let total = Name::fresh("total");
        body.push(Compute(total, op, Value(self.carried), value));
        (body, Return([Value(total)]))
    }

    fn fill_hole(&self, value: Operand) -> Instruction {
        Store(Word, Place(Value(self.carried), None, 0), value)
    }
}

/// The site's code without the call, and the address at which it would have stored the result.
#[matching(Machine)]
fn with_hole(site: &Site) -> (Vec<Instruction>, Operand) {
    let hole = Name::fresh("hole");
    let after = site.after.iter().map(|instruction| match instruction {
        Store(_, Place(cell, _, offset), Value(x)) if x == site.result => {
            Compute(hole, Add, cell, Constant(offset.into()))
        }
        _ => instruction.clone(),
    });
    (
        site.before.iter().cloned().chain(after).collect(),
        Value(hole),
    )
}
