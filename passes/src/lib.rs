//! The passes of the Cutpass compiler from FunT to AxCut, one to a file, and those of the
//! [lazy languages](sequent).

mod eliminate_redundancy;
mod focus;
mod insert_substitutions;
mod name_arguments;
mod optimise;
pub mod sequent;
mod steps;
mod translate_naively;
mod translate_to_axcut;
mod translate_to_core;

pub use eliminate_redundancy::EliminateRedundancy;
pub use focus::Focus;
pub use insert_substitutions::InsertSubstitutions;
pub use name_arguments::NameArguments;
pub use optimise::*;
pub use steps::{step_core, step_fun, step_translation};
pub use translate_naively::TranslateNaively;
pub use translate_to_axcut::TranslateToAxCut;
pub use translate_to_core::TranslateToCore;
