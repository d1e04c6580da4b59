//! The passes of the Cutpass compiler, from Fun to AxCut.

mod resolve_names;

pub use resolve_names::ResolveNames;
