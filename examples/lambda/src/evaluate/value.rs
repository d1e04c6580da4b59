//! The values and run-time errors that both interpreters share.

use std::collections::HashMap;
use std::rc::Rc;

use pass_macros::prelude::*;

use super::Stop;
use crate::Operator;

/// Stops runaway recursion before it takes all memory.
const MAX_CALL_DEPTH: usize = 100_000;

/// `Code` is how an interpreter finds a function's body.
#[derive(Clone)]
pub enum Value<Code> {
    Integer(i64),
    Function(Code, Rc<Frame<Code>>),
}

impl<Code> Value<Code> {
    pub fn integer(&self) -> Result<i64, Stop> {
        match self {
            Value::Integer(n) => Ok(*n),
            Value::Function(..) => error("expected an integer, found a function"),
        }
    }

    pub fn function(self) -> Result<(Code, Rc<Frame<Code>>), Stop> {
        match self {
            Value::Integer(n) => error(format!("expected a function, found {n}")),
            Value::Function(code, captured) => Ok((code, captured)),
        }
    }

    pub fn operate(op: Operator, left: &Self, right: &Self) -> Result<Self, Stop> {
        let (left, right) = (left.integer()?, right.integer()?);
        let result = match op {
            Operator::Add => left.checked_add(right),
            Operator::Sub => left.checked_sub(right),
            Operator::Mul => left.checked_mul(right),
            Operator::Div if right == 0 => return error("division by zero"),
            Operator::Div => left.checked_div(right),
            Operator::Less => Some((left < right).into()),
            Operator::Equal => Some((left == right).into()),
        };
        match result {
            Some(n) => Ok(Value::Integer(n)),
            None => error(format!("{left} {op} {right} does not fit in 64 bits")),
        }
    }
}

/// The variables of one call, or those that a closure captured.
#[derive(Clone)]
pub struct Frame<Code>(HashMap<Name, Value<Code>>);

impl<Code: Clone> Frame<Code> {
    pub fn new() -> Self {
        Frame(HashMap::new())
    }

    pub fn get(&self, x: Name) -> Result<Value<Code>> {
        match self.0.get(&x) {
            Some(value) => Ok(value.clone()),
            None => fail!("`{x}` has no value here"),
        }
    }

    pub fn set(&mut self, x: Name, value: Value<Code>) {
        self.0.insert(x, value);
    }

    pub fn pass(&mut self, params: &[Name], args: Vec<Value<Code>>) -> Result<(), Stop> {
        let (expected, found) = (params.len(), args.len());
        if expected != found {
            return error(format!(
                "wrong number of arguments: expected {expected}, found {found}"
            ));
        }
        self.0.extend(params.iter().copied().zip(args));
        Ok(())
    }
}

// Closures that capture closures form chains of any length.
impl<Code> Drop for Frame<Code> {
    fn drop(&mut self) {
        with_stack(|| self.0.clear());
    }
}

/// The depth of a call that is made at `depth`.
pub fn deeper(depth: usize) -> Result<usize, Stop> {
    if depth == MAX_CALL_DEPTH {
        return error(format!("more than {MAX_CALL_DEPTH} nested calls"));
    }
    Ok(depth + 1)
}

fn error<T>(message: impl Into<String>) -> Result<T, Stop> {
    Err(Stop::Error(Diagnostic::new(message)))
}
