//! Shell commands with a time limit.

use std::ffi::OsString;
use std::io;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::Duration;

use wait_timeout::ChildExt;

/// `script` with `args` as `$1` and so on. The limit on processor time ends it even if
/// this process is interrupted first. A lower limit that is in force stays.
pub fn shell(script: &str, args: impl IntoIterator<Item = OsString>, time: Duration) -> Command {
    let mut command = Command::new("/bin/sh");
    let seconds = time.as_secs() + 1;
    command
        .arg("-c")
        .arg(format!("ulimit -t {seconds} 2>/dev/null; {script}"));
    command.arg("sh").args(args).stdin(Stdio::null());
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    command
}

/// Gives `None` if it had to be stopped.
pub fn wait(command: &mut Command, time: Duration) -> io::Result<Option<ExitStatus>> {
    let mut child = command.spawn()?;
    let status = child.wait_timeout(time)?;
    if status.is_none() {
        stop(&mut child)?;
        child.wait()?;
    }
    Ok(status)
}

/// With all that it started.
#[cfg(unix)]
fn stop(child: &mut Child) -> io::Result<()> {
    use rustix::process::{Pid, Signal, kill_process_group};
    Ok(kill_process_group(Pid::from_child(child), Signal::KILL)?)
}

#[cfg(not(unix))]
fn stop(child: &mut Child) -> io::Result<()> {
    child.kill()
}
