//! Building executables, and whether this host can.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use tempfile::TempDir;

use crate::Job;

/// A compiled program, deleted on drop.
#[derive(Debug)]
pub struct Executable(TempDir);

impl Executable {
    pub fn path(&self) -> PathBuf {
        self.0.path().join("program")
    }
}

/// Runs `COMPILER build SOURCE -o EXE -O<level>`.
pub fn build(compiler: impl AsRef<Path>, source: &Path, level: u8) -> Result<Executable> {
    let executable = Executable(TempDir::new()?);
    Job::new(compiler)
        .arg("build")
        .arg(source)
        .arg("-o")
        .arg(executable.path())
        .arg(format!("-O{level}"))
        .run()?
        .expect_exit(0)
        .context("the build failed")?;
    if !executable.path().is_file() {
        bail!("the compiler wrote no executable");
    }
    Ok(executable)
}

/// Why native tests must be skipped on this host, if they must. When `CI` is set, such a reason is
/// an error, so that a green run always means that they ran.
pub fn native_skip_reason() -> Result<Option<String>> {
    let reason = if cfg!(all(target_arch = "x86_64", target_os = "linux")) {
        let missing = ["as", "ld"].into_iter().find(|tool| !on_path(tool));
        missing.map(|tool| format!("`{tool}` is not on the PATH"))
    } else {
        Some("the host is not x86-64 Linux".to_owned())
    };
    match reason {
        Some(reason) if env::var_os("CI").is_some() => {
            bail!("native tests must run when CI is set, but {reason}")
        }
        reason => Ok(reason),
    }
}

fn on_path(tool: &str) -> bool {
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path).any(|folder| folder.join(tool).is_file())
}
