//! A nanopass-style framework: IR languages and their traversals from compact specs.

mod diagnostic;
mod driver;
pub mod grammar;
mod language;
mod lexicon;
mod name;
mod name_set;
mod node;
mod parse;
mod pass;
mod pipeline;
mod print;
mod reflect;
mod scope;
mod source;
mod span;
mod stack;
mod symbol;
mod syntax;
mod terminal;

pub use diagnostic::{Diagnostic, Result};
pub use driver::Driver;
pub use language::Language;
pub use name::{Label, Name, nearest};
pub use name_set::NameSet;
pub use parse::cursor::Cursor;
pub use pass::{Case, Combine, Pass};
pub use pass_macros_impl::{matching, pass};
pub use pipeline::{Pipeline, PipelineError, Stage};
pub use source::Source;
pub use span::Span;
pub use stack::with_stack;
pub use symbol::Symbol;
pub use syntax::{Node, Syntax};
pub use terminal::{Terminal, TerminalInfo};

/// What a file of specs or passes needs: `use pass_macros::prelude::*;`
pub mod prelude {
    pub use crate::{
        Diagnostic, Driver, Label, Name, NameSet, Pass, Pipeline, Result, Span, Symbol, Syntax,
        fail, language, matching, pass, terminal, with_stack,
    };
}

/// Defines a language.
#[macro_export]
macro_rules! language {
    ($($spec:tt)*) => {
        $crate::__private::language! { [$crate] $($spec)* }
    };
}

/// For generated code alone; it may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::node::{Header, Node};
    pub use crate::parse::{parse, read};
    pub use crate::pass::{cases, enter};
    pub use crate::print::display;
    pub use crate::reflect::{AnyNode, Parsed, Value, View, ViewMut};
    pub use crate::span::Entered;
    pub use pass_macros_impl::{language, resume};
}
