//! Trees and their text: nodes, names, scopes, grammars, printing and parsing.

pub mod compound;
pub mod counts;
pub mod cursor;
pub mod diagnostic;
pub mod float;
pub mod grammar;
pub mod keywords;
pub mod name;
pub mod name_set;
pub mod operations;
pub mod parse;
pub mod quoting;
pub mod scope;
pub mod source;
pub mod span;
pub mod stack;
pub mod streams;
pub mod symbol;
pub mod terminal;

// No user sees what is in these. They are exported only to generated code and to the driver.
#[expect(missing_docs)]
pub mod lexicon;
#[expect(missing_docs)]
pub mod node;
#[expect(missing_docs)]
pub mod parsed;
#[expect(missing_docs)]
pub mod print;
#[expect(missing_docs)]
pub mod reflect;
#[expect(missing_docs)]
pub mod text_form;
#[expect(missing_docs)]
pub mod words;
