//! Trees and their text: nodes, names, scopes, grammars, printing and parsing.

pub mod compound;
pub mod counts;
pub mod cursor;
pub mod diagnostic;
pub mod grammar;
pub mod keywords;
pub mod lexicon;
pub mod name;
pub mod name_set;
pub mod node;
pub mod operations;
pub mod parse;
pub mod parsed;
pub mod print;
pub mod reflect;
pub mod scope;
pub mod source;
pub mod span;
pub mod stack;
pub mod streams;
pub mod symbol;
pub mod terminal;
