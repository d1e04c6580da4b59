//! The passes that Core's checkers and stepper need. `cutpass-passes` re-exports them.

pub mod focus;
pub mod restore_cuts;
pub mod translate_naively;
