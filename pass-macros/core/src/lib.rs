//! The core of [`pass-macros`](https://docs.rs/pass-macros): languages, passes, pipelines and
//! analyses. That crate has all of it under the same paths, and adds the command line.
//!
//! A crate that only defines languages and passes builds sooner if it depends on this one:
//! `use pass_macros_core::prelude::*;`

#![deny(missing_docs)]

pub mod analysis;
mod passes;
mod syntax;

pub use analysis::facts::Facts;
/// Gives a function, an `impl` block or a module the patterns, spans and stack safety of a pass.
///
/// It takes the languages as [`#[pass]`](macro@pass) does, or just one, and generates no cases.
pub use pass_macros_impl::matching;
/// Makes an `impl` block a [`Pass`], and generates the cases and methods that it leaves out.
///
/// - `#[pass(Source => Target)]`, with `_` for a side that is a plain Rust value.
///   The options are `name = "…"`, `start = Nonterminal`, `env = field`, `group`, `exhaustive`, `trace` and `show_expansion`.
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
pub use passes::language::Language;
pub use passes::machine::{Halt, Interpreter, Run};
pub use passes::pass::{Case, Combine, Pass};
pub use passes::pipeline::stage::Stage;
pub use passes::pipeline::{Pipeline, PipelineError};
pub use passes::provided::provided;
pub use passes::steps::Steps;
pub use syntax::cursor::Cursor;
pub use syntax::diagnostic::{Diagnostic, Result, with_warnings};
pub use syntax::grammar;
pub use syntax::name::{Label, Name, nearest};
pub use syntax::name_set::NameSet;
pub use syntax::operations::{Node, Syntax};
pub use syntax::parse::open;
pub use syntax::scope::alpha::Matched;
pub use syntax::source::Source;
pub use syntax::span::Span;
pub use syntax::stack::with_stack;
pub use syntax::symbol::Symbol;
pub use syntax::terminal::{Terminal, TerminalInfo};

/// Directed graphs, given as the successors of each of the vertices 0, 1, 2 and so on.
/// [`analysis::Graph`] has these and more.
pub mod graph {
    pub use crate::analysis::graph::{components, reverse_postorder};
}

/// What a file of specs or passes needs: `use pass_macros_core::prelude::*;`
pub mod prelude {
    pub use crate::{
        Diagnostic, Halt, Label, Name, NameSet, Pass, Pipeline, Result, Run, Span, Symbol, Syntax,
        fail, language, matching, pass, terminal, with_stack,
    };
}

/// Defines a language: a module with a type for each nonterminal and a constructor for each production.
///
/// ```
/// # use pass_macros_core as pass_macros;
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
    pub use crate::passes::language::Service;
    pub use crate::passes::lowering::{Lowered, lowered_machine, lowered_through, verify_lowered};
    pub use crate::passes::pass::cases;
    pub use crate::passes::trace::Traced;
    pub use crate::syntax::node::{Header, Holds, Node, impossible};
    pub use crate::syntax::parse::{parse, read, with_unique_names};
    pub use crate::syntax::parsed::Parsed;
    pub use crate::syntax::print::display;
    pub use crate::syntax::reflect::{AnyNode, Reader, Value, View, ViewMut};
    pub use crate::syntax::span::Entered;
    pub use crate::syntax::stack::enter;
    pub use crate::syntax::text_form::{Automaton, TextForm};
    pub use crate::syntax::words::{Comment, Kind, Words};
    pub use pass_macros_impl::{automaton, language, resume};
}

/// For the driver in `pass-macros` alone, which depends on exactly this version.
#[doc(hidden)]
pub mod __driver {
    pub use crate::passes::{machine, pipeline, program, steps};
    pub use crate::syntax::{
        diagnostic, lexicon, parsed, print, reflect, scope, source, stack, streams,
    };
}
