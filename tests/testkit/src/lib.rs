//! What the integration tests and the benchmark share: programs that state their own result in a
//! header, and processes that run under limits.
//!
//! ```no_run
//! use cutpass_testkit::{Program, build};
//!
//! for program in Program::all_in("tests/programs/run")? {
//!     build("cutpass", &program.path, 2)?.check(&program.header.run)?;
//! }
//! # anyhow::Ok(())
//! ```

mod browser;
mod expect;
mod harness;
mod header;
mod itself;
mod native;
mod process;
mod program;
mod target;

pub use browser::browse;
pub use cutpass_testkit_macros::test;
pub use expect::{Case, Rejection, same_output};
pub use harness::{run_tests, skip, trial};
pub use header::Header;
pub use itself::{AS_COMPILER, run_as_compiler, this_compiler};
pub use native::{Executable, build, build_for, runs_natively};
pub use process::{Job, MB, Outcome, Status};
pub use program::Program;
pub use target::{Target, has_tool};

/// For the code that [`#[test]`](macro@test) generates.
#[doc(hidden)]
pub mod __private {
    pub use crate::harness::{Test, Verdict};
    pub use inventory::submit;
}

/// The languages that have a machine.
pub const MACHINES: [&str; 9] = [
    "fun", "funt", "core", "corev", "coren", "corer", "cores", "axcut", "machine",
];
