//! Passes with the mistakes that pass authors make.

use cutpass::Stage;
use cutpass::backend::Machine;
use cutpass::languages::{Core, Operator, Type};
use cutpass::prelude::*;

/// Each wrong pass, with the pass that it follows.
pub fn all() -> [(&'static str, &'static str, Stage); 7] {
    [
        (Capture::NAME, "translate-to-core", Capture.into()),
        (SwapOperands::NAME, "translate-to-core", SwapOperands.into()),
        (DropEffect::NAME, "translate-to-core", DropEffect.into()),
        (RightToLeft::NAME, "translate-to-core", RightToLeft.into()),
        (IllTyped::NAME, "translate-to-core", IllTyped.into()),
        (MissingShare::NAME, "lower-to-machine", MissingShare.into()),
        (
            MissingRelease::NAME,
            "lower-to-machine",
            MissingRelease.into(),
        ),
    ]
}

#[derive(Clone)]
struct Capture;

/// Takes names that are spelled alike for one, so an inner binder captures an outer one's uses.
#[pass(Core => Core)]
impl Capture {
    fn consumer(&mut self, c: Consumer) -> Consumer {
        match c {
            MuTilde(x, rec!(body)) => {
                let outer = body
                    .free_names()
                    .iter()
                    .find(|y| *y != x && y.text() == x.text());
                MuTilde(x, body.rename(outer.unwrap_or(x), x))
            }
        }
    }
}

#[derive(Clone)]
struct SwapOperands;

/// Puts a constant first, though subtraction does not commute.
#[pass(Core => Core)]
impl SwapOperands {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Op(op @ (Operator::Add | Operator::Sub), rec!(p), Lit(n), rec!(c)) => {
                Op(op, Lit(n), p, c)
            }
        }
    }
}

#[derive(Clone)]
struct DropEffect;

/// Removes an unused integer, though computing it may print.
#[pass(Core => Core)]
impl DropEffect {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Cut(_, Type::Int, MuTilde(x, s)) if !s.free_names().contains(x) => self.statement(s),
        }
    }
}

#[derive(Clone)]
struct RightToLeft;

/// Names the right operand before the left one runs.
#[pass(Core => Core)]
impl RightToLeft {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Op(op, rec!(left), rec!(right), rec!(c)) => {
                let y = Name::fresh("y");
                Cut(right, Type::Int, MuTilde(y, Op(op, left, Var(y), c)))
            }
        }
    }
}

#[derive(Clone)]
struct IllTyped;

/// Represents a constructor without fields as a number, though its type stays.
#[pass(Core => Core)]
impl IllTyped {
    fn producer(&mut self, p: Producer) -> Producer {
        match p {
            Ctor(_, []) => Lit(0),
        }
    }
}

#[derive(Clone)]
struct MissingShare;

#[pass(Machine => Machine)]
impl MissingShare {
    fn instruction(&mut self, instruction: Instruction) -> Vec<Instruction> {
        match instruction {
            Share(..) => Vec::new(),
        }
    }
}

#[derive(Clone)]
struct MissingRelease;

#[pass(Machine => Machine)]
impl MissingRelease {
    fn instruction(&mut self, instruction: Instruction) -> Vec<Instruction> {
        match instruction {
            Release(..) => Vec::new(),
        }
    }
}
