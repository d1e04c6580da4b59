//! Limits by `ulimit`, measurements by `wait4`.
//!
//! Linux counts the memory that a process held before `exec` towards its peak, so a direct child
//! would be charged with ours. Hence a small shell forks the process and exits, and we adopt it.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use rustix::io::retry_on_intr;
use rustix::process::{
    Pid, Signal, WaitId, WaitIdOptions, getpid, kill_process_group, set_child_subreaper, waitid,
};

use super::{Job, MB, Status};

/// Keeps a loop that prints from filling the disk.
const MAX_FILE_MB: u64 = 256;

/// Prints the id of a process that waits for a line of input and then becomes the job.
const FORK: &str = r#"
out=$1 err=$2
shift 2
exec 3<&0
{ read -r go <&3 && exec "$@" 3<&- >"$out" 2>"$err"; } &
echo $!
"#;

pub(super) fn run(job: &Job, stdout: &Path, stderr: &Path) -> Result<(Status, Duration, u64)> {
    set_child_subreaper(Some(getpid()))?;
    let mut shell = Command::new("/bin/sh")
        .args(["-ec", &(ulimits(job) + FORK), "sh"])
        .args([stdout, stderr, &job.program])
        .args(&job.args)
        .envs(job.variables.iter().cloned())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .process_group(0)
        .spawn()?;
    let group = Pid::from_child(&shell);
    let mut go = shell.stdin.take().expect("stdin is piped");
    let mut id = String::new();
    BufReader::new(shell.stdout.take().expect("stdout is piped")).read_line(&mut id)?;
    ensure!(shell.wait()?.success(), "cannot set the limits");
    let id: u32 = id.trim().parse()?;
    let pid = Pid::from_raw(id.try_into()?).context("the shell started no process")?;

    let (finished, watch) = mpsc::channel::<()>();
    let limit = job.time;
    let watchdog = thread::spawn(move || {
        let timed_out = watch.recv_timeout(limit) == Err(RecvTimeoutError::Timeout);
        timed_out && kill_process_group(group, Signal::KILL).is_ok()
    });
    let start = Instant::now();
    go.write_all(b"\n")?;
    // Not reaping yet keeps the group's id from being reused while the watchdog may signal it.
    let ended = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT;
    retry_on_intr(|| waitid(WaitId::Pid(pid), ended))?;
    let time = start.elapsed();
    drop(finished);
    let timed_out = watchdog.join().expect("the watchdog does not panic");

    let used = wait4::try_wait4_pid(id)?.context("the process is still running")?;
    let status = if timed_out {
        Status::TimedOut
    } else {
        used.status.into()
    };
    Ok((status, time, used.rusage.maxrss))
}

fn ulimits(job: &Job) -> String {
    let limits = [
        ('c', Some(0)),
        ('f', Some(MAX_FILE_MB * MB / 512)),
        // Ends a runaway process even if we are interrupted and the watchdog with us.
        ('t', Some(job.time.as_secs().saturating_add(2))),
        ('v', Some(job.memory_mb.saturating_mul(1024))),
        ('s', job.stack_mb.map(|mb| mb.saturating_mul(1024))),
    ];
    limits
        .into_iter()
        .filter_map(|(flag, value)| Some(format!("ulimit -S -{flag} {}\n", value?)))
        .collect()
}
