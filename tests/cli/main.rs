//! The command line, as a user meets it.

#[macro_use(test)]
extern crate cutpass_testkit;

mod commands;
mod debugging;
mod dump_dir;
mod example;
mod explorer;
mod input;
mod instructions;
mod latex;
mod lazy;
#[cfg(target_os = "linux")]
mod limits;
mod messages;
#[cfg(target_os = "linux")]
mod non_blocking;
#[cfg(target_os = "linux")]
mod output;
mod runtime;
mod runtime_limits;
mod steps;
mod strategies;
mod targets;

use std::path::{Path, PathBuf};

use cutpass_testkit::{Job, Outcome, Status, Target};
use tempfile::TempDir;

const CUTPASS: &str = env!("CARGO_BIN_EXE_cutpass");
const SQUARES: &str = "examples/squares.sc";

fn main() -> std::process::ExitCode {
    cutpass_testkit::run_tests([])
}

/// Leaves a test that needs an assembler, as ignored, if there is none.
macro_rules! native {
    () => {
        if !cutpass_testkit::runs_natively().unwrap() {
            return;
        }
    };
}
use native;

/// Those whose tools are here. Unless that is all of them, the test ends as ignored.
fn targets() -> Vec<Target> {
    Target::available().unwrap()
}

fn cutpass(args: &[&str]) -> Outcome {
    Job::new(CUTPASS).args(args).run().unwrap()
}

#[track_caller]
fn stdout(outcome: Outcome) -> String {
    outcome.expect_exit(0).unwrap();
    outcome.stdout
}

#[track_caller]
fn assert_fails(outcome: &Outcome, status: i32, words: &[&str]) {
    assert_eq!(outcome.status, Status::Exited(status), "{}", outcome.stderr);
    for word in words {
        assert!(
            outcome.stderr.contains(word),
            "no `{word}` in:\n{}",
            outcome.stderr
        );
    }
}

/// A temporary folder.
struct Folder(TempDir);

impl Folder {
    fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_string()
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> String {
        std::fs::write(self.path(name), contents).unwrap();
        self.path(name)
    }
}

fn files(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let mut files: Vec<_> = folder
        .as_ref()
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    files.sort();
    files
}
