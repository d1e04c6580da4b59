//! A sequent-calculus compiler, and the nanopass-style framework that it is written in.

pub use cutpass_backend as backend;
pub use cutpass_languages as languages;
pub use cutpass_passes as passes;
pub use pass_macros::*;

use std::process::ExitCode;

use backend::{AllocateInline, CheckMemory, EmitAssembly, LowerToMachine, PassInMemory};
use languages::fun::CheckTypes;
use passes::*;

/// The standard pipeline, from Fun to x86-64 assembly text.
pub fn pipeline() -> Pipeline {
    Pipeline::new()
        .then(ResolveNames)
        .then(CheckTypes)
        .then(TranslateToCore::default())
        .then(NameArguments::default())
        .then(Stage::optimisation(ReturnWhole::default()))
        .then(EliminateRedundancy::default())
        .then(InsertSubstitutions)
        .then(TranslateToAxCut::default())
        .then(LowerToMachine)
        .then(AllocateInline)
        .then(PassInMemory::default())
        .then(EmitAssembly)
        .offer(TranslateNaively)
}

/// The whole `cutpass` command line around `pipeline`. Return the result from `main`.
pub fn main(pipeline: Pipeline) -> ExitCode {
    Driver::new(pipeline)
        .about(env!("CARGO_PKG_VERSION"), env!("CARGO_PKG_DESCRIPTION"))
        .check_through(CheckTypes::NAME)
        .link_with(backend::link)
        .generate_with(languages::fun::generate)
        .flag(
            "check-memory",
            "Make the program report a leak, a double release or a use after release",
            |pipeline| pipeline.replace(AllocateInline::NAME, CheckMemory),
        )
        .main()
}

/// The code in the manual, which `cargo test` compiles and runs.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/language.md")]
    mod language {}
    #[doc = include_str!("../docs/pass.md")]
    mod pass {}
    #[doc = include_str!("../docs/pipeline.md")]
    mod pipeline {}
    #[doc = include_str!("../docs/debugging.md")]
    mod debugging {}
}
