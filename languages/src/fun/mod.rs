//! Fun, the surface language: its parser and formatter, its type checker, the passes that
//! remove its sugar, its machine, and a generator of random programs.

mod check;
mod decisions;
mod format;
mod generate;
mod lexer;
mod machine;
mod parser;
mod recheck;
mod resolve_names;
pub(crate) mod spec;
mod stages;
mod sugar;

pub use check::CheckTypes;
pub use format::format;
pub use generate::generate;
pub use parser::parse;
pub use resolve_names::ResolveNames;
pub use sugar::*;

use pass_macros_core::Pipeline;

/// The passes from [`Fun`](crate::Fun) to [`FunT`](crate::FunT).
pub fn front_end() -> Pipeline {
    Pipeline::new()
        .then(ResolveNames)
        .then(ExpandShorthands)
        .then(RemoveControl)
        .then(DeclareBuiltIns)
        .then(RemoveFunctions::default())
        .then(CheckTypes)
        .then(CompilePatterns::default())
        .then(PrintResult::default())
        .then(EncodeByValue::default())
        .then(EncodeByName::default())
}
