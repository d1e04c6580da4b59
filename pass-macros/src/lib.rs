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

#![deny(missing_docs)]

mod driver;

use pass_macros_core::__driver::{
    diagnostic, lexicon, machine, parsed, pipeline, print, program, reflect, scope, source, stack,
    steps, streams,
};

pub use driver::{Driver, Executable, LinkError};
#[doc(hidden)]
pub use pass_macros_core::__private;
pub use pass_macros_core::{
    Case, Combine, Cursor, Diagnostic, Facts, Halt, Interpreter, Label, Language, Matched, Name,
    NameSet, Node, Pass, Pipeline, PipelineError, Result, Run, Source, Span, Stage, Steps, Symbol,
    Syntax, Terminal, TerminalInfo, analysis, fail, grammar, graph, language, matching, nearest,
    pass, provided, terminal, with_stack, with_warnings,
};

/// What a file of specs or passes needs: `use pass_macros::prelude::*;`
pub mod prelude {
    pub use crate::{
        Diagnostic, Driver, Halt, Label, Name, NameSet, Pass, Pipeline, Result, Run, Span, Symbol,
        Syntax, fail, language, matching, pass, terminal, with_stack,
    };
}
