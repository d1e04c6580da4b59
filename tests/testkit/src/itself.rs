//! A test executable that doubles as a compiler with passes of its own.

use std::env;

use crate::Job;

/// Set for a process that is to be the compiler, and so for all that it starts.
pub const AS_COMPILER: &str = "CUTPASS_TEST_AS_COMPILER";

/// Whether this process is to be the compiler, not run the tests.
pub fn run_as_compiler() -> bool {
    env::var_os(AS_COMPILER).is_some()
}

/// This executable, as the compiler.
pub fn this_compiler() -> Job {
    Job::new(env::current_exe().expect("a test knows its executable")).env(AS_COMPILER, "1")
}
