//! The interpreter of Lambda.

use std::rc::Rc;

use pass_macros::prelude::*;

use super::value::{self, deeper};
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

/// Evaluates a Lambda program.
#[matching(Lambda)]
pub fn lambda(program: &Program) -> Result<i64> {
    value(&program.main, &mut Frame::new(), 0)?.integer()
}

#[matching(Lambda)]
fn value(e: &Expr, frame: &mut Frame, depth: usize) -> Result<Value> {
    let mut next = outcome(e, frame, depth)?;
    loop {
        next = match next {
            Outcome::Done(value) => return Ok(value),
            Outcome::Call(span, f, args) => span.enter(|| call(f, args, deeper(depth)?))?,
        }
    }
}

#[matching(Lambda)]
fn outcome(e: &Expr, frame: &mut Frame, depth: usize) -> Result<Outcome> {
    let mut operand = |e: &Expr| value(e, frame, depth);
    Ok(match e {
        Var(x) => Outcome::Done(frame.get(x)?),
        Lit(n) => Outcome::Done(Value::Integer(n)),
        App(f, args) => {
            let f = operand(&f)?;
            Outcome::Call(
                e.span(),
                f,
                args.iter().map(operand).collect::<Result<_>>()?,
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
            outcome(if holds { &yes } else { &no }, frame, depth)?
        }
        Let(x, bound, body) => {
            let bound = operand(&bound)?;
            frame.set(x, bound);
            outcome(&body, frame, depth)?
        }
        LetRec(functions, body) => {
            let free = functions.free_names().without(functions.binders());
            define(&functions.into(), &capture(free, frame)?, frame);
            outcome(&body, frame, depth)?
        }
    })
}

fn call(f: Value, args: Vec<Value>, depth: usize) -> Result<Outcome> {
    let (Code(function, group), captured) = f.function()?;
    let mut frame = Frame::clone(&captured);
    // Defined anew at each call, so that no closure holds itself.
    define(&group, &captured, &mut frame);
    frame.pass(&function.params, args)?;
    outcome(&function.body, &mut frame, depth)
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
