//! Making and running executables.

use std::ffi::OsString;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, ExitStatus};
use std::time::Duration;
use std::{fmt, fs};

use anyhow::Context;
use tempfile::TempDir;

use super::{dump, limited, note};

/// Why there is no executable.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LinkError {
    /// This host cannot make one, so `run` interprets the program instead.
    Unavailable(String),
    /// A tool failed.
    Failed(String),
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (LinkError::Unavailable(message) | LinkError::Failed(message)) = self;
        f.write_str(message)
    }
}

impl std::error::Error for LinkError {}

/// What a program under suspicion may use: KiB of address space, and blocks of output.
const LIMITS: &str = "ulimit -v 8388608 2>/dev/null; ulimit -f 524288 2>/dev/null";

fn install(input: &Path, executable: &[u8]) -> anyhow::Result<(TempDir, PathBuf)> {
    let folder = tempfile::tempdir().context("cannot create a temporary folder")?;
    let name = input.file_stem().unwrap_or("program".as_ref());
    let path = folder.path().join(name);
    dump::write_atomically(&path, executable, true)?;
    Ok((folder, path))
}

/// Runs it with this process's input and output.
pub fn run(input: &Path, executable: &[u8], args: &[String]) -> anyhow::Result<ExitCode> {
    let (folder, path) = install(input, executable)?;
    let mut command = Command::new(&path);
    #[cfg(unix)]
    std::os::unix::process::CommandExt::arg0(&mut command, input);
    let mut child = command
        .args(args)
        .spawn()
        .context("cannot start the compiled program")?;
    // Removed now, so that an interrupt leaves nothing behind.
    drop(folder);
    Ok(exit_code(child.wait()?))
}

/// What came of a run under limits. There is no status if the time ran out.
pub struct Captured {
    pub status: Option<ExitStatus>,
    pub output: Vec<u8>,
    pub errors: String,
}

pub fn capture(executable: &[u8], args: &[String], time: Duration) -> anyhow::Result<Captured> {
    let (folder, path) = install(Path::new("program"), executable)?;
    let [output, errors] = ["output", "errors"].map(|name| folder.path().join(name));
    let args = [path.into()]
        .into_iter()
        .chain(args.iter().map(OsString::from));
    let mut command = limited::shell(&format!("{LIMITS}; exec \"$@\""), args, time);
    command.stdout(File::create(&output)?);
    command.stderr(File::create(&errors)?);
    Ok(Captured {
        status: limited::wait(&mut command, time).context("cannot run the compiled program")?,
        output: fs::read(output)?,
        errors: String::from_utf8_lossy(&fs::read(errors)?).into_owned(),
    })
}

fn exit_code(status: ExitStatus) -> ExitCode {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        const BROKEN_PIPE: i32 = 13;
        if signal != BROKEN_PIPE {
            note(&format!("error: the program was stopped by {status}\n"));
        }
        return ExitCode::from(128 + signal as u8);
    }
    ExitCode::from(status.code().unwrap_or(1) as u8)
}
