//! The optimiser's passes on Core's fragments.

mod expand_thunks;
mod groups;
mod hoist_values;
mod inline_definitions;
mod name_cuts;
mod remove_dead_parameters;
mod return_whole;
mod simplify;
mod sink_values;
mod specialise;
mod unroll_loops;

use cutpass_languages::CoreN;
use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

pub use cutpass_languages::RestoreCuts;
pub use expand_thunks::ExpandThunks;
pub use hoist_values::HoistValues;
pub use inline_definitions::InlineDefinitions;
pub use name_cuts::NameCuts;
pub use remove_dead_parameters::RemoveDeadParameters;
pub use return_whole::ReturnWhole;
pub use simplify::Simplify;
pub use sink_values::SinkValues;
pub use specialise::Specialise;
pub use unroll_loops::UnrollLoops;

/// The parameters of each definition.
struct Parameters(FxHashMap<Label, Vec<Name>>);

impl Parameters {
    fn of(program: &CoreN::Program) -> Parameters {
        let definitions = program.definitions.iter();
        Parameters(
            definitions
                .map(|def| (def.name, def.params.binders()))
                .collect(),
        )
    }

    /// Each parameter of `f`, with its argument.
    fn bound(&self, f: Label, args: Vec<Name>) -> impl Iterator<Item = (Name, Name)> {
        self.0.get(&f).into_iter().flatten().copied().zip(args)
    }
}

/// Whether it has at most `limit` statements. It looks no further than that.
fn is_within(code: &impl Syntax, limit: usize) -> bool {
    code.descendants::<CoreN::Statement>().nth(limit).is_none()
}

fn size(code: &impl Syntax) -> usize {
    code.descendants::<CoreN::Statement>().count()
}

/// A copy of the definition's body, for these arguments.
fn instance(def: &CoreN::Definition, args: Vec<Name>) -> CoreN::Statement {
    def.body
        .freshen()
        .rename_all(def.params.binders().into_iter().zip(args))
}

/// The program starts here, so its parameters stay as they are.
fn is_main(label: Label) -> bool {
    label == Label::new("main")
}
