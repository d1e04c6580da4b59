//! A machine for each language. Lambda and Ssa are interpreted; the others are
//! embedded in Lambda. All expect unique names, as `Language::read` leaves them.

mod anf;
mod cps;
mod joins;
mod lambda;
mod lifted;
mod named;
mod ssa;
mod value;

use pass_macros::prelude::*;

/// A program of any of the languages.
pub trait Evaluate {
    /// The program's answer.
    fn evaluate(&self, run: &mut Run<'_>) -> Result<i64, Stop>;
}

/// Why a program has no answer.
#[derive(Debug, PartialEq)]
pub enum Stop {
    /// A run-time error. Unlike `Halt::Error`, it knows its place in the source.
    Error(Diagnostic),
    /// The program is ill-formed, or out of steps.
    Halt(Halt),
}

/// Prints the program's answer.
pub fn machine(program: &impl Evaluate, run: &mut Run<'_>) -> Result<u8, Halt> {
    if !run.args().is_empty() {
        return Err(Halt::Usage("the program takes no arguments".to_string()));
    }
    match program.evaluate(run) {
        Ok(answer) => run.print(format_args!("{answer}\n")).map(|()| 0),
        Err(Stop::Error(error)) => Err(Halt::Error(error.message().to_string())),
        Err(Stop::Halt(halt)) => Err(halt),
    }
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Stop {
        Stop::Halt(halt)
    }
}

// So `fail!` means an ill-formed program, as in any machine.
impl From<Diagnostic> for Stop {
    fn from(diagnostic: Diagnostic) -> Stop {
        Stop::Halt(diagnostic.into())
    }
}
