//! Fun, the surface language: its source parser and its type checker.

mod check;
mod lexer;
mod parser;
pub(crate) mod spec;

pub use check::CheckTypes;
pub use parser::parse;

use pass_macros::{Result, Syntax};

use crate::Fun;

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
