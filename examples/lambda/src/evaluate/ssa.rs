//! The interpreter of Ssa.

use std::collections::HashMap;
use std::rc::Rc;

use pass_macros::prelude::*;

use super::value::{self, deeper};
use super::{Evaluate, Stop};
use crate::Ssa;

type Value = value::Value<Ssa::Definition>;
type Frame = value::Frame<Ssa::Definition>;

/// A call is handed back and not made, so that tail calls take no stack.
enum Outcome {
    Done(Value),
    Call(Span, Value, Vec<Value>),
}

struct Machine {
    definitions: HashMap<Name, Ssa::Definition>,
    blocks: HashMap<Name, Ssa::Block>,
}

impl Evaluate for Ssa::Program {
    fn evaluate(&self, run: &mut Run<'_>) -> Result<i64, Stop> {
        let definitions = self.definitions.iter();
        let blocks = self.descendants::<Ssa::Block>();
        let machine = Machine {
            definitions: definitions.map(|f| (f.name, f.clone())).collect(),
            blocks: blocks.map(|block| (block.label, block.clone())).collect(),
        };
        let outcome = machine.run(&self.main, Frame::new(), 0, run)?;
        let answer = machine.finish(outcome, 0, run)?;
        self.span().enter(|| answer.integer())
    }
}

#[matching(Ssa)]
impl Machine {
    fn run(
        &self,
        graph: &Graph,
        mut frame: Frame,
        depth: usize,
        run: &mut Run<'_>,
    ) -> Result<Outcome, Stop> {
        let Some(mut block) = graph.blocks.first() else {
            fail!("there is no block to start at");
        };
        loop {
            run.step()?;
            for Assignment(x, step) in &block.assignments {
                run.step()?;
                let value = self.finish(self.step(&step, &frame)?, depth, run)?;
                frame.set(x, value);
            }
            let target = match &block.exit {
                Return(step) => return self.step(&step, &frame),
                Goto(target) => target,
                Branch(test, yes, no) => {
                    let test = block.exit.span().enter(|| atom(&test, &frame)?.integer())?;
                    if test != 0 { yes } else { no }
                }
            };
            block = self.follow(block, target, &mut frame)?;
        }
    }

    fn follow(&self, from: &Block, target: Name, frame: &mut Frame) -> Result<&Block, Stop> {
        let Some(block) = self.blocks.get(&target) else {
            fail!("`{target}` is not a block");
        };
        // All φs read before any writes: one may use what another assigns.
        let values = block.phis.iter().map(|phi| select(phi, from.label, frame));
        for (phi, value) in block
            .phis
            .iter()
            .zip(values.collect::<Result<Vec<_>, _>>()?)
        {
            frame.set(phi.x, value);
        }
        Ok(block)
    }

    fn step(&self, step: &Step, frame: &Frame) -> Result<Outcome, Stop> {
        let call = |f, args: Vec<Atom>| {
            let args = args.iter().map(|arg| atom(arg, frame));
            Ok(Outcome::Call(
                step.span(),
                f,
                args.collect::<Result<_, _>>()?,
            ))
        };
        match step {
            Atom(a) => atom(&a, frame).map(Outcome::Done),
            Op(op, left, right) => {
                Value::operate(op, &atom(&left, frame)?, &atom(&right, frame)?).map(Outcome::Done)
            }
            Closure(f, captured) => self.close(f, &captured, frame).map(Outcome::Done),
            App(f, args) => call(atom(&f, frame)?, args),
            Call(f, captured, args) => call(self.close(f, &captured, frame)?, args),
        }
    }

    fn close(&self, f: Name, captured: &[Name], frame: &Frame) -> Result<Value, Stop> {
        let Some(definition) = self.definitions.get(&f) else {
            fail!("`{f}` is not a definition");
        };
        let values = captured.iter().map(|&x| frame.get(x));
        let mut closure = Frame::new();
        closure.pass(&definition.captured, values.collect::<Result<_, _>>()?)?;
        Ok(Value::Function(definition.clone(), Rc::new(closure)))
    }

    fn finish(&self, mut next: Outcome, depth: usize, run: &mut Run<'_>) -> Result<Value, Stop> {
        loop {
            next = match next {
                Outcome::Done(value) => return Ok(value),
                Outcome::Call(span, f, args) => span.enter(|| {
                    let (definition, captured) = f.function()?;
                    let mut frame = Frame::clone(&captured);
                    frame.pass(&definition.params, args)?;
                    self.run(&definition.body, frame, deeper(depth)?, run)
                })?,
            }
        }
    }
}

#[matching(Ssa)]
fn select(Phi(_, edges): &Phi, from: Name, frame: &Frame) -> Result<Value, Stop> {
    match edges.iter().find(|edge| edge.from == from) {
        Some(edge) => atom(&edge.value, frame),
        None => fail!("this φ has no value for a jump from `{from}`"),
    }
}

#[matching(Ssa)]
fn atom(a: &Atom, frame: &Frame) -> Result<Value, Stop> {
    match a {
        Var(x) => Ok(frame.get(x)?),
        Lit(n) => Ok(Value::Integer(n)),
    }
}
