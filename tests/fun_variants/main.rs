//! Variants of Fun keep its syntax. This executable is also their compilers.

mod compilers;
mod forms;
mod repository;
mod wide;

use std::process::ExitCode;

use anyhow::Result;
use cutpass_testkit::{Job, Outcome, run_as_compiler, this_compiler};
use libtest_mimic::Arguments;

const COMPILER: &str = "CUTPASS_TEST_VARIANT";

fn main() -> Result<ExitCode> {
    if run_as_compiler() {
        return Ok(compilers::main(&std::env::var(COMPILER)?));
    }
    let trials = forms::trials()
        .into_iter()
        .chain(repository::trials()?)
        .chain(wide::trials());
    Ok(libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit_code())
}

fn compiler(name: &str) -> Job {
    this_compiler().env(COMPILER, name)
}

/// Runs a command on a file with this name and text. Also gives the text afterwards.
fn on_file(job: Job, command: &str, file: &str, text: &str) -> Result<(Outcome, String)> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join(file);
    std::fs::write(&path, text)?;
    let outcome = job.args(command.split(' ')).arg(&path).run()?;
    Ok((outcome, std::fs::read_to_string(path)?))
}
