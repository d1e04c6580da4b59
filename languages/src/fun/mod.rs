//! Fun, the surface language: its source parser, its type checker, its machine, and a
//! generator of random programs.

mod check;
mod generate;
mod lexer;
mod machine;
mod parser;
mod recheck;
pub(crate) mod spec;

pub use check::CheckTypes;
pub use generate::generate;
pub use parser::parse;

use pass_macros::prelude::*;

use crate::typing::distinct;
use crate::{Fun, FunT};

/// Parses, and makes names unique, since a dump may resume after name resolution.
/// A definition with a mistake in its scopes stays as written, for the message.
fn read(text: &str) -> Result<Fun::Program> {
    let program = parse(text)?;
    let unique = |def: &Fun::Definition| match def.check_scopes() {
        Ok(()) => def.freshen(),
        Err(_) => def.clone(),
    };
    let definitions = program.definitions.iter().map(unique);
    Ok(Fun::Program(program.declarations.clone(), definitions).at(program.span()))
}

/// Unlike the pass, this takes a program whose names are as written.
fn typed(program: &Fun::Program) -> Result<FunT::Program> {
    distinct(program.definitions.iter().map(|def| (def.name, def.span())))?;
    program.definitions.check_scopes()?;
    CheckTypes.run(program.freshen())
}

fn verify(program: &Fun::Program) -> Result<()> {
    typed(program).map(drop)
}

/// Only the types say which terms are passed by name.
fn interpret(program: &Fun::Program, run: &mut Run<'_>) -> Result<u8, Halt> {
    machine::machine(&typed(program)?, run)
}
