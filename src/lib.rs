//! A sequent-calculus compiler, and the nanopass-style framework that it is written in.

#![deny(missing_docs)]

pub use cutpass_backend as backend;
pub use cutpass_languages as languages;
pub use cutpass_passes as passes;
#[doc(hidden)]
pub use pass_macros::__private;
pub use pass_macros::{
    Case, Combine, Cursor, Diagnostic, Driver, Executable, Facts, Halt, Interpreter, Label,
    Language, LinkError, Matched, Name, NameSet, Node, Pass, Pipeline, PipelineError, Result, Run,
    Source, Span, Stage, Steps, Symbol, Syntax, Terminal, TerminalInfo, analysis, fail, grammar,
    graph, language, matching, nearest, pass, prelude, provided, terminal, with_stack,
    with_warnings,
};

use std::process::ExitCode;

use backend::*;
use languages::fun::{self, CheckTypes, ResolveNames};
use languages::{Fun, Strategy};
use passes::*;

macro_rules! passes {
    ($($pass:ty),+ $(,)?) => { vec![$(Stage::from(<$pass>::default())),+] };
}

/// The standard pipeline, from Fun to assembly text for the host. Beside it runs that of Fc and Seq.
pub fn pipeline() -> Pipeline {
    from_core(fun::front_end().then(TranslateToCore::default()))
        .offer(TranslateNaively)
        .offer(Focus::default())
        .step_with("fun", step_fun)
        .step_with("core", step_translation)
        .step_with("core", |core, steps| {
            step_core(core, Strategy::Polarized, steps)
        })
        .step_with("axcut", languages::step_axcut)
        .beside(lazy_pipeline())
}

/// `front`, which ends in Core, and then the optimiser and the back end.
pub fn from_core(front: Pipeline) -> Pipeline {
    let pipeline = optimise(front.then(NameArguments::default()), core_optimiser())
        .then(EliminateRedundancy::default())
        .then(InsertSubstitutions)
        .then(TranslateToAxCut::default())
        .then(Stage::optimisation(BorrowParameters::default()))
        .then(LowerToMachine);
    from_machine(pipeline)
}

/// `front`, which ends in [`Flowchart`], and then the back end.
pub fn from_flowchart(front: Pipeline) -> Pipeline {
    from_machine(front.then(LowerFlowchart::default()))
}

fn from_machine(front: Pipeline) -> Pipeline {
    let pipeline = optimise(front, machine_optimiser()).then(ExpandCounts::default());
    optimise(pipeline, passes![NumberValues, RemoveDeadCode, MergeBlocks])
        .then(AllocateInline)
        .then(Stage::optimisation(HoldFreeLists::default()))
        .then(PassInMemory::default())
        .then(EmitAssembly::default())
}

/// As GHC's plugin does, `-O2` goes from Fc to Seq, optimises, and goes back.
fn lazy_pipeline() -> Pipeline {
    use passes::sequent::*;
    let round = passes![Contify, SimplifySeq];
    let optimiser = [
        round.clone(),
        round.clone(),
        passes![DropRules],
        round.clone(),
        round.clone(),
        round,
        passes![FloatInwards, TranslateToFc],
    ];
    optimise(Pipeline::new().then(TranslateToSeq), optimiser.concat())
        .offer(TranslateDefinitionally)
        .step_with("fc", languages::sequent::step_fc)
        .step_with("seq", languages::sequent::step_seq)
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

/// A command line around a pipeline that ends in assembly. It links, and has `--target` and `--check-memory`.
pub fn driver(pipeline: Pipeline) -> Driver {
    Driver::new(pipeline)
        .link_with(backend::link)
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
}

/// The whole `cutpass` command line around `pipeline`. Return the result from `main`.
pub fn main(pipeline: Pipeline) -> ExitCode {
    driver(pipeline)
        .about(env!("CARGO_PKG_VERSION"), env!("CARGO_PKG_DESCRIPTION"))
        .check_through(CheckTypes::NAME)
        .generate_with(fun::generate)
        .generate_with(languages::sequent::generate)
        .format_with(fun::format)
        .option(
            "strategy",
            "Which arguments are evaluated before they are passed: all but codata (the default), all, or none. Fc and Seq take by-need (their default) and by-name",
            Strategy::ALL.map(|(name, strategy)| (name, Some(strategy))).into_iter().chain([("by-need", None)]),
            |pipeline, strategy| {
                let Some(strategy) = strategy else {
                    return pipeline.insert_after(ResolveNames::NAME, RefuseByNeed);
                };
                pipeline
                    .insert_after(ResolveNames::NAME, fun::choose_strategy(strategy))
                    .step_with("core", move |core, steps| step_core(core, strategy, steps))
            },
        )
        .flag(
            "verify-steps",
            "Type-check each state of the machines of Fc and Seq",
            |pipeline| pipeline,
        )
        .main()
}

#[derive(Clone)]
struct RefuseByNeed;

#[pass(Fun => Fun, name = "choose-by-need")]
impl RefuseByNeed {
    fn program(&mut self, _: Program) -> Result<Program> {
        let error = Diagnostic::new("Fun has no strategy by-need").at(Span::NONE);
        Err(error.help("choose polarized, by-value or by-name; by-need is for Fc and Seq"))
    }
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
    #[doc = include_str!("../docs/analysis.md")]
    mod analysis {}
    #[doc = include_str!("../docs/pipeline.md")]
    mod pipeline {}
    #[doc = include_str!("../docs/backend.md")]
    mod backend {}
    #[doc = include_str!("../docs/extending.md")]
    mod extending {}
    #[doc = include_str!("../docs/debugging.md")]
    mod debugging {}
    #[doc = include_str!("../docs/explorer.md")]
    mod explorer {}
    #[doc = include_str!("../docs/sequent-core.md")]
    mod sequent_core {}
    #[doc = include_str!("../docs/stability.md")]
    mod stability {}
}
