//! Running a process under limits, and what came of it.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::ExitStatus;
use std::time::Duration;
use std::{fmt, fs};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

#[cfg_attr(target_os = "linux", path = "process/linux.rs")]
#[cfg_attr(not(target_os = "linux"), path = "process/portable.rs")]
mod host;

/// The bytes in one MB, wherever a header, a limit or a table says MB.
pub const MB: u64 = 1 << 20;

/// A command with limits: by default 60 s, 4096 MB of address space, and the caller's stack limit.
/// Its standard input is empty. Memory is capped and measured on Linux only.
#[derive(Clone, Debug)]
#[must_use]
pub struct Job {
    program: PathBuf,
    args: Vec<OsString>,
    variables: Vec<(OsString, OsString)>,
    time: Duration,
    memory_mb: u64,
    stack_mb: Option<u64>,
}

impl Job {
    pub fn new(program: impl AsRef<Path>) -> Self {
        Self {
            program: program.as_ref().to_owned(),
            args: Vec::new(),
            variables: Vec::new(),
            time: Duration::from_secs(60),
            memory_mb: 4096,
            stack_mb: None,
        }
    }

    pub fn arg(mut self, arg: impl AsRef<OsStr>) -> Self {
        self.args.push(arg.as_ref().to_owned());
        self
    }

    pub fn args(self, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        args.into_iter().fold(self, Self::arg)
    }

    /// Sets an environment variable.
    pub fn env(mut self, name: impl Into<OsString>, value: impl Into<OsString>) -> Self {
        self.variables.push((name.into(), value.into()));
        self
    }

    /// Limits wall-clock time.
    pub fn time_limit(mut self, time: Duration) -> Self {
        self.time = time;
        self
    }

    /// Limits address space.
    pub fn memory_mb(mut self, mb: u64) -> Self {
        self.memory_mb = mb;
        self
    }

    pub fn stack_mb(mut self, mb: u64) -> Self {
        self.stack_mb = Some(mb);
        self
    }

    /// Runs to the end. A crash or a timeout is an [`Outcome`], not an error.
    pub fn run(&self) -> Result<Outcome> {
        // Files, unlike pipes, never make the process wait for a reader.
        let folder = TempDir::new()?;
        let [stdout, stderr] = ["stdout", "stderr"].map(|name| folder.path().join(name));
        let (status, time, peak_bytes) = host::run(self, &stdout, &stderr)
            .with_context(|| format!("cannot run {}", self.program.display()))?;
        let read = |path| fs::read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Ok(Outcome {
            status,
            stdout: read(stdout)?,
            stderr: read(stderr)?,
            time,
            peak_bytes,
        })
    }
}

#[derive(Clone, Debug)]
pub struct Outcome {
    pub status: Status,
    pub stdout: String,
    pub stderr: String,
    /// Wall-clock time.
    pub time: Duration,
    /// Peak resident memory.
    pub peak_bytes: u64,
}

impl Outcome {
    /// Fails, quoting standard error, unless the process exited with `code`.
    pub fn expect_exit(&self, code: u8) -> Result<()> {
        ensure!(
            self.status == Status::Exited(code.into()),
            "expected exit status {code}, but {}",
            format!("it {}\n{}", self.status, self.stderr).trim_end()
        );
        Ok(())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Exited(i32),
    /// Ended by a signal.
    Crashed(ExitStatus),
    TimedOut,
}

impl From<ExitStatus> for Status {
    fn from(status: ExitStatus) -> Self {
        status.code().map_or(Self::Crashed(status), Self::Exited)
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Exited(code) => write!(f, "exited with status {code}"),
            Self::Crashed(signal) => write!(f, "died of {signal}"),
            Self::TimedOut => write!(f, "timed out"),
        }
    }
}
