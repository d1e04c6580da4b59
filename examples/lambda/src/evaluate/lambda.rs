//! The interpreter of Lambda.

use std::rc::Rc;

use pass_macros::prelude::*;

use super::value::{self, deeper};
use super::{Evaluate, Stop};
use crate::Lambda;

/// A function, and the group within which it is recursive.
#[derive(Clone)]
struct Code(Lambda::Function, Rc<[Lambda::Function]>);

type Value = value::Value<Code>;
type Frame = value::Frame<Code>;

/// A call is handed back and not made, so that tail calls take no stack.
enum Outcome {
    Done(Value),
    Call(Span, Value, Vec<Value>),
}

impl Evaluate for Lambda::Program {
    fn evaluate(&self, run: &mut Run<'_>) -> Result<i64, Stop> {
        let answer = value(&self.main, &mut Frame::new(), 0, run)?;
        self.span().enter(|| answer.integer())
    }
}

#[matching(Lambda)]
fn value(e: &Expr, frame: &mut Frame, depth: usize, run: &mut Run<'_>) -> Result<Value, Stop> {
    let mut next = outcome(e, frame, depth, run)?;
    loop {
        next = match next {
            Outcome::Done(value) => return Ok(value),
            Outcome::Call(span, f, args) => span.enter(|| call(f, args, deeper(depth)?, run))?,
        }
    }
}

#[matching(Lambda)]
fn outcome(e: &Expr, frame: &mut Frame, depth: usize, run: &mut Run<'_>) -> Result<Outcome, Stop> {
    run.step()?;
    let mut operand = |e: &Expr| value(e, frame, depth, run);
    Ok(match e {
        Var(x) => Outcome::Done(frame.get(x)?),
        Lit(n) => Outcome::Done(Value::Integer(n)),
        App(f, args) => {
            let f = operand(&f)?;
            Outcome::Call(
                e.span(),
                f,
                args.iter().map(operand).collect::<Result<_, _>>()?,
            )
        }
        Op(op, left, right) => {
            Outcome::Done(Value::operate(op, &operand(&left)?, &operand(&right)?)?)
        }
        Lam(params, body) => {
            let code = Code(Function(Name::fresh("f"), params, body), Rc::new([]));
            Outcome::Done(Value::Function(code, capture(e.free_names(), frame)?))
        }
        If(test, yes, no) => {
            let holds = operand(&test)?.integer()? != 0;
            outcome(if holds { &yes } else { &no }, frame, depth, run)?
        }
        Let(x, bound, body) => {
            let bound = operand(&bound)?;
            frame.set(x, bound);
            outcome(&body, frame, depth, run)?
        }
        LetRec(functions, body) => {
            let free = functions.free_names().without(functions.binders());
            define(&functions.into(), &capture(free, frame)?, frame);
            outcome(&body, frame, depth, run)?
        }
    })
}

fn call(f: Value, args: Vec<Value>, depth: usize, run: &mut Run<'_>) -> Result<Outcome, Stop> {
    let (Code(function, group), captured) = f.function()?;
    let mut frame = Frame::clone(&captured);
    // Defined anew at each call, so that no closure holds itself.
    define(&group, &captured, &mut frame);
    frame.pass(&function.params, args)?;
    outcome(&function.body, &mut frame, depth, run)
}

fn capture(names: NameSet, frame: &Frame) -> Result<Rc<Frame>> {
    let mut captured = Frame::new();
    for x in names.iter() {
        captured.set(x, frame.get(x)?);
    }
    Ok(Rc::new(captured))
}

fn define(group: &Rc<[Lambda::Function]>, captured: &Rc<Frame>, frame: &mut Frame) {
    for f in group.iter() {
        let code = Code(f.clone(), group.clone());
        frame.set(f.name, Value::Function(code, captured.clone()));
    }
}
