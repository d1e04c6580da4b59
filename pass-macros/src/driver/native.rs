//! Making and running executables.

use std::ffi::OsString;
use std::fmt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, ExitStatus, Stdio};
use std::time::Duration;

use anyhow::Context;
use tempfile::TempDir;

use super::guard::Guarded;
use super::input::Replay;
use super::{limited, messages, note, shell, temporary};

/// A linked program, and how this host can run it.
#[derive(Clone, Debug)]
pub struct Executable {
    bytes: Vec<u8>,
    runner: Result<Vec<String>, LinkError>,
}

impl Executable {
    /// One that this host runs by itself.
    pub fn new(bytes: Vec<u8>) -> Executable {
        Executable {
            bytes,
            runner: Ok(Vec::new()),
        }
    }

    /// Sets a command to put before its path, such as an emulator. If there is an error
    /// in its place, the executable can be built but not run.
    #[must_use]
    pub fn run_through(self, runner: Result<Vec<String>, LinkError>) -> Executable {
        Executable { runner, ..self }
    }

    /// The contents of its file.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(super) fn runnable(self) -> Result<Runnable, LinkError> {
        Ok(Runnable {
            bytes: self.bytes,
            runner: self.runner?,
        })
    }
}

pub struct Runnable {
    bytes: Vec<u8>,
    runner: Vec<String>,
}

/// Why there is no executable, or no way to run it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LinkError {
    /// This host cannot make one, so `run` interprets the program instead.
    Unavailable(String),
    /// A tool that is needed is not there, or does not work.
    Missing(String),
    /// A tool refused the program.
    Failed(String),
}

impl fmt::Display for LinkError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (LinkError::Unavailable(message)
        | LinkError::Missing(message)
        | LinkError::Failed(message)) = self;
        f.write_str(message)
    }
}

impl std::error::Error for LinkError {}

/// A program under suspicion gets this many KiB of address space. A lower limit stays.
const UNDER_LIMITS: &str = r#"ulimit -v 8388608 2>/dev/null; exec "$@""#;
/// The status by which a shell, `env` or `timeout` says that it could not start a file.
const CANNOT_START: i32 = 126;

/// An executable in the temporary folder.
struct Installed {
    path: PathBuf,
    _folder: TempDir,
}

/// Also gives the words that start it.
fn install(input: &Path, executable: &Runnable) -> anyhow::Result<(Installed, Vec<OsString>)> {
    let folder = temporary::folder()?;
    let name = input.file_stem().unwrap_or("program".as_ref());
    let path = folder.path().join(name);
    temporary::write_executable(&path, &executable.bytes)?;
    // An emulator only reads the file.
    if executable.runner.is_empty() {
        temporary::allows_running(&path)?;
    }
    let runner = executable.runner.iter().map(OsString::from);
    let words = runner.chain([path.clone().into()]).collect();
    Ok((
        Installed {
            path,
            _folder: folder,
        },
        words,
    ))
}

/// Runs it with this process's input and output.
pub fn run(input: &Path, executable: &Runnable, args: &[String]) -> anyhow::Result<ExitCode> {
    let (installed, words) = install(input, executable)?;
    let (mut command, is_direct) = (Command::new(&words[0]), executable.runner.is_empty());
    // The program's usage line then names the source file, and not the temporary one.
    let input = if input == Path::new("-") {
        Path::new("main")
    } else {
        input
    };
    if is_direct {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::arg0(&mut command, input);
    } else {
        command.env("QEMU_ARGV0", input);
    }
    let mut running = Guarded::in_foreground(command.args(&words[1..]).args(args))
        .context("cannot start the compiled program")?;
    // Removed now, so that an interrupt leaves nothing behind. A runner has yet to open it.
    let kept = (!is_direct).then_some(installed);
    let status = running.child.wait()?;
    // Only a warning, since the status may be the program's own.
    if let Some(kept) = kept.filter(|_| status.code() == Some(CANNOT_START))
        && let Err(fault) = temporary::allows_running(&kept.path)
    {
        messages::warning(fault.to_string());
    }
    Ok(exit_code(status))
}

/// What came of a run under limits. There is no status if the time ran out.
pub struct Captured {
    pub status: Option<ExitStatus>,
    pub output: Vec<u8>,
    pub errors: String,
    pub runner: Vec<String>,
}

pub fn capture(executable: &Runnable, args: &[String], time: Duration) -> anyhow::Result<Captured> {
    let (installed, words) = install(Path::new("program"), executable)?;
    let (mut command, words) = match cfg!(unix) {
        true => (shell::posix(UNDER_LIMITS), &words[..]),
        false => (Command::new(&words[0]), &words[1..]),
    };
    command.args(words).args(args).stdout(Stdio::piped());
    let run = limited::run(&mut command, Replay::of_recorded(), time)
        .context("cannot run the compiled program")?;
    if run.status.and_then(|status| status.code()) == Some(CANNOT_START) && !run.errors.is_empty() {
        temporary::allows_running(&installed.path)?;
    }
    Ok(Captured {
        status: run.status,
        output: run.output,
        errors: run.errors,
        runner: executable.runner.clone(),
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
