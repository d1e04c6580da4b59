//! Building executables, and running them.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use tempfile::TempDir;

use crate::{Case, Job, Target, skip};

/// What an emulator holds resident besides the program's memory, in MB.
const EMULATOR_MB: u64 = 32;

/// A compiled program, deleted on drop.
#[derive(Debug)]
pub struct Executable {
    folder: TempDir,
    target: Target,
}

impl Executable {
    pub fn path(&self) -> PathBuf {
        self.folder.path().join("program")
    }

    /// The words that start it.
    pub fn command(&self) -> Vec<PathBuf> {
        let emulator = self.target.emulator().map(PathBuf::from);
        emulator.into_iter().chain([self.path()]).collect()
    }

    pub fn job(&self) -> Job {
        let command = self.command();
        Job::new(&command[0]).args(&command[1..])
    }

    /// Runs it, and holds the outcome against what is stated.
    pub fn check(&self, case: &Case) -> Result<()> {
        let spare = if self.target.is_host() {
            0
        } else {
            EMULATOR_MB
        };
        let case = Case {
            max_mb: case.max_mb.map(|mb| mb + spare),
            ..case.clone()
        };
        case.check(&self.job().args(&case.args).run()?)
    }
}

/// Builds for the standard target.
pub fn build(compiler: impl AsRef<Path>, source: &Path, level: u8) -> Result<Executable> {
    build_for(Target::standard(), compiler, source, level)
}

/// Runs `COMPILER build SOURCE -o EXE -O<level> --target TARGET`.
pub fn build_for(
    target: Target,
    compiler: impl AsRef<Path>,
    source: &Path,
    level: u8,
) -> Result<Executable> {
    let folder = TempDir::new()?;
    let executable = Executable { folder, target };
    Job::new(compiler)
        .arg("build")
        .arg(source)
        .arg("-o")
        .arg(executable.path())
        .args([&format!("-O{level}"), "--target", target.name()])
        .run()?
        .expect_exit(0)
        .context("the build failed")?;
    if !executable.path().is_file() {
        bail!("the compiler wrote no executable");
    }
    Ok(executable)
}

/// Whether executables can be built, and run without an emulator. If not, the test is [skipped](skip).
pub fn runs_natively() -> Result<bool> {
    let target = Target::standard();
    if !target.is_host() {
        skip("the host is none of the targets")?;
        return Ok(false);
    }
    target.is_available()
}
