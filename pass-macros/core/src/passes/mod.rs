//! Passes, the pipelines that order them, and the machines that run their programs.

pub mod language;
pub mod machine;
pub mod pass;
pub mod pipeline;
pub mod provided;
pub mod steps;

// No user sees what is in these. They are exported only to generated code and to the driver.
#[expect(missing_docs)]
pub mod lowering;
#[expect(missing_docs)]
pub mod program;
#[expect(missing_docs)]
pub mod trace;
