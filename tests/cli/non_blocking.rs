//! Standard streams that are non-blocking, as some parent processes leave them.

use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::{CUTPASS, Folder, SQUARES, cutpass, stdout};

const PATIENCE: Duration = Duration::from_secs(60);

/// The test's end, and the compiler's, which is non-blocking.
fn channel() -> (UnixStream, UnixStream) {
    let (ours, theirs) = UnixStream::pair().unwrap();
    ours.set_read_timeout(Some(PATIENCE)).unwrap();
    theirs.set_nonblocking(true).unwrap();
    (ours, theirs)
}

/// Returns once the process sleeps or has ended, and fails if it spins.
fn await_rest(child: &mut Child) {
    let (start, status) = (Instant::now(), format!("/proc/{}/status", child.id()));
    while child.try_wait().unwrap().is_none()
        && !(std::fs::read_to_string(&status).unwrap()).contains("State:\tS")
    {
        if start.elapsed() > PATIENCE {
            child.kill().unwrap();
            panic!("the compiler does not wait");
        }
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// The status, and what arrives through a stream that is full at the start.
fn through_full(
    connect: fn(&mut Command, Stdio) -> &mut Command,
    args: &[&str],
) -> (Option<i32>, String) {
    let (mut ours, mut theirs) = channel();
    let filling: usize = std::iter::from_fn(|| theirs.write(&[0; 4096]).ok()).sum();
    let mut command = Command::new(CUTPASS);
    command.args(args).stdout(Stdio::null());
    let stream = OwnedFd::from(theirs).into();
    let mut child = connect(&mut command, stream).spawn().unwrap();
    drop(command);
    await_rest(&mut child);
    let mut text = String::new();
    ours.read_to_string(&mut text).unwrap();
    (child.wait().unwrap().code(), text.split_off(filling))
}

#[test]
fn every_result_arrives_whole() {
    let folder = Folder::new();
    let long = folder.write(
        "long.sc",
        "def count(n: i64): i64 { if n == 0 { 0 } else { println_i64(n + 1000000000000000000); count(n - 1) } }
         def main(): i64 { count(20000) }",
    );
    for args in [
        &["run", "--interpret", "fun", &long][..],
        &["emit", "asm", SQUARES],
        &["step", SQUARES, "--", "1"],
        &["passes"],
        &["completions", "bash"],
        &["--help"],
    ] {
        let expected = (Some(0), stdout(cutpass(args)));
        assert!(through_full(Command::stdout, args) == expected, "{args:?}");
    }
}

#[cfg(feature = "explore")]
#[test]
fn a_page_arrives_whole() {
    for place in ["-", "/dev/stdout"] {
        let (status, page) = through_full(Command::stdout, &["explore", SQUARES, "-o", place]);
        assert_eq!(status, Some(0));
        assert!(page.trim_end().ends_with("</html>"));
    }
}

#[test]
fn every_message_arrives_whole() {
    for (status, args) in [
        (0, &["emit", "asm", SQUARES, "--print-after-all"][..]),
        (1, &["check", "missing.sc"]),
        (2, &["--no-such-flag"]),
    ] {
        let expected = (Some(status), cutpass(args).stderr);
        assert!(through_full(Command::stderr, args) == expected, "{args:?}");
    }
}

#[test]
fn input_that_comes_late_is_read() {
    let (mut ours, theirs) = channel();
    let mut child = (Command::new(CUTPASS).args(["check", "-"]))
        .stdin(OwnedFd::from(theirs))
        .spawn()
        .unwrap();
    await_rest(&mut child);
    ours.write_all(&std::fs::read(SQUARES).unwrap()).unwrap();
    drop(ours);
    assert!(child.wait().unwrap().success());
}
