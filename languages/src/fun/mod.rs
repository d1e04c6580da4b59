//! Fun, the surface language: its source parser and its type checker.

mod check;
mod lexer;
mod parser;
pub(crate) mod spec;

pub use check::CheckTypes;
pub use parser::parse;
