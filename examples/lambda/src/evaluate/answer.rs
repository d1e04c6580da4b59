//! Evaluation as a last pass, so that the command line can run a program.

use std::fmt;

use pass_macros::Language;
use pass_macros::prelude::*;

use crate::{Cps, Ssa};

/// What a program evaluates to.
#[derive(Clone)]
pub struct Answer(pub i64);

impl Language for Answer {
    const NAME: &str = "answer";
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[derive(Clone)]
pub struct RunSsa;

/// Evaluates the program.
#[pass(Ssa => _)]
impl RunSsa {
    fn program(&mut self, program: Program) -> Result<Answer> {
        super::ssa(&program).map(Answer)
    }
}

#[derive(Clone)]
pub struct RunCps;

/// Evaluates the program.
#[pass(Cps => _)]
impl RunCps {
    fn program(&mut self, program: Program) -> Result<Answer> {
        super::cps(&program).map(Answer)
    }
}
