//! Passes, the pipelines that order them, and the machines that run their programs.

pub mod language;
pub mod lowering;
pub mod machine;
pub mod pass;
pub mod pipeline;
pub mod steps;
pub mod trace;
