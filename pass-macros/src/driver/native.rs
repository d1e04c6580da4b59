//! Making and running executables.

use std::ffi::OsString;
use std::fs::File;
use std::path::Path;
use std::process::{Command, ExitCode, ExitStatus};
use std::time::Duration;
use std::{fmt, fs};

use anyhow::Context;
use tempfile::TempDir;

use super::{limited, note, output};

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

/// What a program under suspicion may use: KiB of address space, and blocks of output.
const LIMITS: &str = "ulimit -v 8388608 2>/dev/null; ulimit -f 524288 2>/dev/null";

/// Gives the folder that holds it, and the words that start it.
fn install(input: &Path, executable: &Runnable) -> anyhow::Result<(TempDir, Vec<OsString>)> {
    let folder = tempfile::tempdir().context("cannot create a temporary folder")?;
    let name = input.file_stem().unwrap_or("program".as_ref());
    let path = folder.path().join(name);
    output::write(&path, &executable.bytes, true)?;
    let runner = executable.runner.iter().map(OsString::from);
    Ok((folder, runner.chain([path.into()]).collect()))
}

/// Runs it with this process's input and output.
pub fn run(input: &Path, executable: &Runnable, args: &[String]) -> anyhow::Result<ExitCode> {
    let (folder, words) = install(input, executable)?;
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
    let mut child = command
        .args(&words[1..])
        .args(args)
        .spawn()
        .context("cannot start the compiled program")?;
    // Removed now, so that an interrupt leaves nothing behind. A runner has yet to open it.
    let _kept = (!is_direct).then_some(folder);
    Ok(exit_code(child.wait()?))
}

/// What came of a run under limits. There is no status if the time ran out.
pub struct Captured {
    pub status: Option<ExitStatus>,
    pub output: Vec<u8>,
    pub errors: String,
    pub runner: Vec<String>,
}

pub fn capture(executable: &Runnable, args: &[String], time: Duration) -> anyhow::Result<Captured> {
    let (folder, words) = install(Path::new("program"), executable)?;
    let [output, errors] = ["output", "errors"].map(|name| folder.path().join(name));
    let args = words.into_iter().chain(args.iter().map(OsString::from));
    let mut command = limited::shell(&format!("{LIMITS}; exec \"$@\""), args, time);
    command.stdout(File::create(&output)?);
    command.stderr(File::create(&errors)?);
    Ok(Captured {
        status: limited::wait(&mut command, time).context("cannot run the compiled program")?,
        runner: executable.runner.clone(),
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
