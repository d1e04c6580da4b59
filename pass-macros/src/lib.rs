//! A nanopass-style framework: IR languages and their traversals from compact specs.
//!
//! [`language!`] turns a spec into types with a printer, a parser and every
//! operation on names ([`Syntax`]). [`#[pass]`](macro@pass) fills in the cases that a pass does
//! not change. A [`Pipeline`] orders passes, and a [`Driver`] puts a command line around it.
//!
//! ```
//! use pass_macros::prelude::*;
//!
//! language! {
//!     pub Sums {
//!         Expr {
//!             Lit(n: i64) => "{n}",
//!             Neg(e: Expr) => "neg({e})",
//!             Sub(a: Expr, b: Expr) => "({a} - {b})",
//!         }
//!     }
//! }
//!
//! language! {
//!     pub Plain extends Sums { Expr { - Neg } }
//! }
//!
//! #[derive(Clone)]
//! struct RemoveNeg;
//!
//! #[pass(Sums => Plain)]
//! impl RemoveNeg {
//!     fn expr(&mut self, e: Expr) -> Expr {
//!         match e {
//!             Neg(rec!(e)) => Sub(Lit(0), e),
//!         }
//!     }
//! }
//!
//! fn main() -> Result<()> {
//!     let plain = RemoveNeg.run("(1 - neg(2))".parse()?)?;
//!     assert_eq!(plain.to_string(), "(1 - (0 - 2))");
//!     Ok(())
//! }
//! ```

mod compound;
mod diagnostic;
mod driver;
mod facts;
pub mod grammar;
pub mod graph;
mod language;
mod lexicon;
mod machine;
mod name;
mod name_set;
mod node;
mod parse;
mod pass;
mod pipeline;
mod print;
mod reflect;
mod scope;
mod shrink;
mod source;
mod span;
mod stack;
mod steps;
mod streams;
mod symbol;
mod syntax;
mod terminal;
mod trace;

pub use diagnostic::{Diagnostic, Result, with_warnings};
pub use driver::{Driver, Executable, LinkError};
pub use facts::Facts;
pub use language::Language;
pub use machine::{Halt, Interpreter, Run};
pub use name::{Label, Name, nearest};
pub use name_set::NameSet;
pub use parse::cursor::Cursor;
pub use pass::{Case, Combine, Pass};
/// Gives a function, an `impl` block or a module the patterns, spans and stack safety of a pass.
///
/// It takes the languages as [`#[pass]`](macro@pass) does, or just one, and generates no cases.
pub use pass_macros_impl::matching;
/// Makes an `impl` block a [`Pass`], and generates the cases and methods that it leaves out.
///
/// - `#[pass(Source => Target)]`, with `_` for a side that is a plain Rust value.
///   The options are `name = "…"`, `start = Nonterminal`, `exhaustive`, `trace` and `show_expansion`.
/// - A method is named after the nonterminal that it takes first: `fn expr(&mut self, e: Expr) -> Expr`.
///   Parameters and patterns speak of the source; results and expressions, of the target.
/// - If the method ends in a `match` on that parameter, the productions that it does not
///   cover are rebuilt from their translated fields.
/// - `rec!(x)` in a pattern binds the translated field. `self.expr(e)`, `self.each_expr(&list)`
///   and `self.walk_expr(e)`, which runs only the generated cases, exist for every nonterminal.
/// - Further parameters are passed down by name. A method may return a `Result`, a second
///   result that [`Combine`]s, or a `Vec` of nodes to splice into a list.
///
/// `docs/pass.md` in the repository has the whole reference.
pub use pass_macros_impl::pass;
pub use pipeline::{Pipeline, PipelineError, Stage};
pub use scope::alpha::Matched;
pub use source::Source;
pub use span::Span;
pub use stack::with_stack;
pub use steps::Steps;
pub use symbol::Symbol;
pub use syntax::{Node, Syntax};
pub use terminal::{Terminal, TerminalInfo};

/// What a file of specs or passes needs: `use pass_macros::prelude::*;`
pub mod prelude {
    pub use crate::{
        Diagnostic, Driver, Halt, Label, Name, NameSet, Pass, Pipeline, Result, Run, Span, Symbol,
        Syntax, fail, language, matching, pass, terminal, with_stack,
    };
}

/// Defines a language: a module with a type for each nonterminal and a constructor for each production.
///
/// ```
/// pass_macros::language! {
///     /// The first nonterminal is the root.
///     pub Lambda {
///         Expr {
///             Var(x: Name)                          => "{x}",
///             App(f: Expr, args: [Expr])            => "{f:1}({args,})" @ 1,
///             Lam(xs: binds [Name] in e, e: Expr)   => "λ{xs,}. {e}" @ 0,
///         }
///     }
/// }
///
/// pass_macros::language! {
///     /// `+` adds, `-` removes and `~` replaces.
///     pub Numbers extends Lambda {
///         Expr { + Lit(n: i64) => "{n}" }
///     }
/// }
/// # fn main() {}
/// ```
///
/// A field is a nonterminal, a [`Name`], a [`Label`], a [`Terminal`], or `[T]`, `T?` or
/// `(A, B)` of those. The string is the notation that the printer writes and the parser reads.
/// `docs/language.md` in the repository has the whole reference.
#[macro_export]
macro_rules! language {
    ($($spec:tt)*) => {
        $crate::__private::language! { [$crate] $($spec)* }
    };
}

/// For generated code alone; it may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::node::{Header, Holds, Node};
    pub use crate::parse::{parse, read, with_unique_names};
    pub use crate::pass::{cases, enter};
    pub use crate::print::display;
    pub use crate::reflect::{AnyNode, Parsed, Reader, Value, View, ViewMut};
    pub use crate::span::Entered;
    pub use crate::trace::Traced;
    pub use pass_macros_impl::{language, resume};
}
