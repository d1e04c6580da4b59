//! Fun, the surface language: its parser and formatter, its type checker, the passes that
//! remove its sugar, its machine, its stepper, and a generator of random programs.

mod check;
mod decisions;
mod format;
mod gaps;
mod generate;
mod lexer;
mod machine;
mod new_main;
mod parser;
mod passes;
mod recheck;
pub(crate) mod spec;
mod stages;
pub(crate) mod steps;

pub use check::CheckTypes;
pub use format::{format, format_variant};
pub use generate::generate;
pub use parser::{parse, parse_as, parse_variant};
pub use passes::{
    CompilePatterns, DeclareBuiltIns, EncodeByName, EncodeByValue, ExpandShorthands, PrintResult,
    RemoveControl, RemoveFunctions, ResolveNames, choose_strategy,
};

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
