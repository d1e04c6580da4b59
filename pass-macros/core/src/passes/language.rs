//! What a pipeline needs to know of a language.

use std::fmt::Display;
use std::ops::Range;

use crate::syntax::grammar::Grammar;
use crate::syntax::reflect::{Reader, Value};
use crate::{Diagnostic, Interpreter, Result, Span};

/// What a language can get from the one that it is lowered to.
#[derive(Clone, Copy, PartialEq)]
pub enum Service {
    /// `verify`
    Checker,
    /// `machine`
    Machine,
}

/// A whole program in some language: what passes in a pipeline hand to each other.
///
/// [`language!`](crate::language!) implements it for a spec's first nonterminal.
/// Implement it by hand for a plain value, such as an emitter's text.
pub trait Language: Clone + Display + 'static {
    /// The language's name. In lower case it is the extension of its dumps.
    const NAME: &'static str;

    /// Its grammar, if a spec defines it.
    fn grammar() -> Option<&'static Grammar> {
        None
    }

    /// Reads back what [`Display`] wrote, as a closed program with unique names.
    fn read(text: &str) -> Result<Self> {
        let _ = text;
        Err(Diagnostic::new(format!(
            "a dump of {} cannot be read back",
            Self::NAME
        )))
    }

    /// Checks what every pass must preserve. For a spec, that is the scope of names.
    fn verify(&self) -> Result<()> {
        Ok(())
    }

    /// The machine that runs it, if it has one.
    fn machine() -> Option<Interpreter<Self>> {
        None
    }

    /// Whether a pass that turned this program into `other` changed nothing.
    fn is_same(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }

    /// The number of nodes, if it has nodes.
    fn node_count(&self) -> Option<usize> {
        None
    }

    /// For a plain text: where in the source some of its bytes come from, in order.
    /// The explorer links them. A spec's nodes have spans of their own.
    fn origins(&self) -> Vec<(Range<usize>, Span)> {
        Vec::new()
    }

    /// Whether its spec names a `#[checker]`.
    #[doc(hidden)]
    const __HAS_CHECKER: bool = false;

    /// The passes through which it gets this from another language.
    #[doc(hidden)]
    fn __lowered_through(_: Service) -> Vec<&'static str> {
        Vec::new()
    }

    /// What reads it, if it extends this grammar.
    #[doc(hidden)]
    fn __reader_over(_: &Grammar) -> Reader {
        Reader::None
    }

    #[doc(hidden)]
    fn __tree(&self) -> Option<&dyn Value> {
        None
    }
}
