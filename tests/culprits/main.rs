//! The debugging tools tell a fault of a pass from one of the input or of the host.
//! This executable is also the compilers that they are tried on.

#[macro_use(test)]
extern crate cutpass_testkit;

mod compilers;
mod passes;
mod signals;
mod temporary;

use std::process::ExitCode;

use cutpass_testkit::{Job, Outcome, run_as_compiler, run_tests};
use tempfile::TempDir;

const CUTPASS: &str = env!("CARGO_BIN_EXE_cutpass");

fn main() -> ExitCode {
    match run_as_compiler() {
        true => compilers::main(),
        false => run_tests(temporary::with_mounts()),
    }
}

/// Holds a test's files, and is the temporary folder of its commands.
struct Folder(TempDir);

impl Folder {
    fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    fn path(&self) -> &str {
        self.0.path().to_str().unwrap()
    }

    fn write(&self, name: &str, text: &str) -> String {
        let path = format!("{}/{name}", self.path());
        std::fs::write(&path, text).unwrap();
        path
    }

    fn run(&self, job: Job) -> Outcome {
        job.env("TMPDIR", self.path()).run().unwrap()
    }
}

#[track_caller]
fn assert_says(outcome: &Outcome, status: u8, words: &[&str]) {
    outcome.expect_exit(status).unwrap();
    for word in words {
        let said = &outcome.stderr;
        assert!(said.contains(word), "no `{word}` in:\n{said}");
    }
}
