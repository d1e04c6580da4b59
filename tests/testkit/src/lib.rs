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
mod header;
mod itself;
mod native;
mod process;
mod program;
mod target;

pub use browser::browse;
pub use expect::{Case, Rejection, same_output};
pub use header::Header;
pub use itself::{AS_COMPILER, run_as_compiler, this_compiler};
pub use native::{Executable, build, build_for, native_skip_reason};
pub use process::{Job, MB, Outcome, Status};
pub use program::Program;
pub use target::Target;

/// A test whose failure shows the whole chain of causes.
pub fn trial(
    name: impl Into<String>,
    test: impl FnOnce() -> anyhow::Result<()> + Send + 'static,
) -> libtest_mimic::Trial {
    libtest_mimic::Trial::test(name, || test().map_err(|error| format!("{error:#}").into()))
}

/// The languages that have a machine.
pub const MACHINES: [&str; 9] = [
    "fun", "funt", "core", "corev", "coren", "corer", "cores", "axcut", "machine",
];
