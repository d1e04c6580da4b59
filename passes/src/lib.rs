//! The passes of the Cutpass compiler from FunT to AxCut, one to a file, and those of the
//! [lazy languages](sequent).

#![deny(missing_docs)]

mod optimise;
pub mod sequent;
mod translate;

// The checkers and the steppers need these passes, so they are defined beside the languages.
pub use cutpass_languages::{Focus, RestoreCuts, TranslateNaively};
pub use cutpass_languages::{step_core, step_fun, step_translation};
pub use optimise::{
    ExpandThunks, HoistValues, InlineDefinitions, NameCuts, RemoveDeadParameters, ReturnWhole,
    Simplify, SinkValues, Specialise, UnrollLoops,
};
pub use translate::{
    EliminateRedundancy, InsertSubstitutions, NameArguments, TranslateToAxCut, TranslateToCore,
};
