//! The translations of "Compiling with the Sequent Calculus", from FunT to AxCut.

mod eliminate_redundancy;
mod insert_substitutions;
mod name_arguments;
mod translate_to_axcut;
mod translate_to_core;

pub use eliminate_redundancy::EliminateRedundancy;
pub use insert_substitutions::InsertSubstitutions;
pub use name_arguments::NameArguments;
pub use translate_to_axcut::TranslateToAxCut;
pub use translate_to_core::TranslateToCore;
