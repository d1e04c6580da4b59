//! A sequent-calculus compiler, and the nanopass-style framework that it is written in.

pub use cutpass_backend as backend;
pub use cutpass_languages as languages;
pub use cutpass_passes as passes;
pub use pass_macros::*;

use std::process::ExitCode;

use backend::*;
use languages::Strategy;
use languages::fun::{self, CheckTypes, ResolveNames};
use passes::*;

macro_rules! passes {
    ($($pass:ty),+ $(,)?) => { vec![$(Stage::from(<$pass>::default())),+] };
}

/// The standard pipeline, from Fun to assembly text for the host.
pub fn pipeline() -> Pipeline {
    let pipeline = fun::front_end()
        .then(TranslateToCore::default())
        .then(NameArguments::default());
    let pipeline = optimise(pipeline, core_optimiser())
        .then(EliminateRedundancy::default())
        .then(InsertSubstitutions)
        .then(TranslateToAxCut::default())
        .then(Stage::optimisation(BorrowParameters::default()))
        .then(LowerToMachine);
    let pipeline = optimise(pipeline, machine_optimiser()).then(ExpandCounts::default());
    optimise(pipeline, passes![NumberValues, RemoveDeadCode, MergeBlocks])
        .then(AllocateInline)
        .then(Stage::optimisation(HoldFreeLists::default()))
        .then(PassInMemory::default())
        .then(EmitAssembly::default())
        .offer(TranslateNaively)
        .offer(Focus::default())
        .step_with("fun", step_fun)
        .step_with("core", step_translation)
        .step_with("core", |core, steps| {
            step_core(core, Strategy::Polarized, steps)
        })
        .step_with("axcut", languages::step_axcut)
}

fn optimise(pipeline: Pipeline, passes: Vec<Stage>) -> Pipeline {
    passes
        .into_iter()
        .map(Stage::optimisation)
        .fold(pipeline, Pipeline::then)
}

/// Each round exposes what the next one specialises: a closure within a closure, or the second
/// destructor of a chain. A fixed number of them keeps the time linear.
fn core_optimiser() -> Vec<Stage> {
    let round = passes![
        ExpandThunks,
        Specialise,
        Simplify,
        InlineDefinitions,
        Simplify
    ];
    [
        passes![
            NameCuts,
            Simplify,
            RemoveDeadParameters,
            InlineDefinitions,
            Simplify
        ],
        round.clone(),
        round.clone(),
        round,
        passes![
            RemoveDeadParameters,
            UnrollLoops,
            Simplify,
            SinkValues,
            HoistValues,
            RestoreCuts,
            ReturnWhole
        ],
    ]
    .concat()
}

fn machine_optimiser() -> Vec<Stage> {
    let tidy = passes![MergeBlocks, NumberValues, RemoveDeadCode];
    [
        tidy.clone(),
        passes![LoopRecursion, MergeBlocks, ReuseCells, InlineFunctions],
        tidy,
        passes![
            MergeBlocks,
            SelectValues,
            DivideByConstants,
            GroupAllocations
        ],
    ]
    .concat()
}

/// The whole `cutpass` command line around `pipeline`. Return the result from `main`.
pub fn main(pipeline: Pipeline) -> ExitCode {
    Driver::new(pipeline)
        .about(env!("CARGO_PKG_VERSION"), env!("CARGO_PKG_DESCRIPTION"))
        .check_through(CheckTypes::NAME)
        .link_with(backend::link)
        .generate_with(fun::generate)
        .format_with(fun::format)
        .option(
            "strategy",
            "Which arguments are evaluated before they are passed: all but codata (the default), all, or none",
            Strategy::ALL,
            |pipeline, strategy| {
                pipeline
                    .insert_after(ResolveNames::NAME, fun::choose_strategy(strategy))
                    .step_with("core", move |core, steps| step_core(core, strategy, steps))
            },
        )
        .option(
            "target",
            "The processor to compile for; by default the host's",
            Target::ALL.iter().map(|&target| (target.name(), target)),
            |pipeline, target| pipeline.replace(EmitAssembly::NAME, EmitAssembly::new(target)),
        )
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
    #[doc = include_str!("../docs/explorer.md")]
    mod explorer {}
}
