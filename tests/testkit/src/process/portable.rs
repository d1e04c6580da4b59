//! The time limit alone, for hosts where only the compiler runs and never its executables.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;

use super::{Job, Status};

pub(super) fn run(job: &Job, stdout: &Path, stderr: &Path) -> Result<(Status, Duration, u64)> {
    let start = Instant::now();
    let mut child = Command::new(&job.program)
        .args(&job.args)
        .envs(job.variables.iter().cloned())
        .stdin(Stdio::null())
        .stdout(File::create(stdout)?)
        .stderr(File::create(stderr)?)
        .spawn()?;
    while start.elapsed() < job.time {
        if let Some(status) = child.try_wait()? {
            return Ok((status.into(), start.elapsed(), 0));
        }
        thread::sleep(Duration::from_millis(1));
    }
    child.kill()?;
    child.wait()?;
    Ok((Status::TimedOut, start.elapsed(), 0))
}
