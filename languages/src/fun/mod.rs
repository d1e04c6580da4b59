//! Fun, the surface language: its source parser and its type checker.

mod lexer;
mod parser;
pub(crate) mod spec;

pub use parser::parse;
