//! The passes of the Cutpass compiler from FunT to AxCut, one to a file.

mod eliminate_redundancy;
mod insert_substitutions;
mod name_arguments;
mod optimise;
mod translate_naively;
mod translate_to_axcut;
mod translate_to_core;

pub use eliminate_redundancy::EliminateRedundancy;
pub use insert_substitutions::InsertSubstitutions;
pub use name_arguments::NameArguments;
pub use optimise::*;
pub use translate_naively::TranslateNaively;
pub use translate_to_axcut::TranslateToAxCut;
pub use translate_to_core::TranslateToCore;
