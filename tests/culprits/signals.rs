//! What a command starts ends with it, even if the command has no chance to act.

use std::fs;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::{CUTPASS, Folder};

const ENDLESS: &str = "def main(): i64 { spin() } def spin(): i64 { spin() }";

fn within<T>(seconds: u64, mut attempt: impl FnMut() -> Option<T>) -> Option<T> {
    let start = Instant::now();
    loop {
        let found = attempt();
        if found.is_some() || start.elapsed().as_secs() >= seconds {
            return found;
        }
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// Its letter in `ps`.
fn state(process: u32) -> Option<char> {
    let stat = fs::read_to_string(format!("/proc/{process}/stat")).ok()?;
    stat.rsplit_once(") ")?.1.chars().next()
}

fn send(signal: &str, process: u32) {
    let script = format!("kill -s {signal} {process}");
    let status = Command::new("sh").args(["-c", &script]).status();
    assert!(status.unwrap().success());
}

/// `started` gives the process that the command started, once there is one.
fn assert_ends_with(
    args: &[&str],
    runner: &str,
    folder: &Folder,
    started: impl Fn() -> Option<u32>,
) {
    for signal in ["TERM", "KILL"] {
        let mut command = Command::new("sh")
            .args(["-c", r#"ulimit -t 60; exec "$@""#, "sh", CUTPASS])
            .args(args)
            .envs([("TMPDIR", folder.path()), ("CUTPASS_RUNNER", runner)])
            .stdin(Stdio::null())
            .spawn()
            .unwrap();
        let is_waiting = || state(command.id()) == Some('S');
        let child = within(60, || started().filter(|_| is_waiting()));
        send(signal, command.id());
        command.wait().unwrap();
        let child = child.expect("the command starts a process");
        let has_ended = || matches!(state(child), None | Some('Z')).then_some(());
        if within(5, has_ended).is_none() {
            send("KILL", child);
            panic!("a process outlives {args:?}, which SIG{signal} ended");
        }
    }
}

#[test]
fn the_program_ends_with_run() {
    if !cutpass_testkit::runs_natively().unwrap() {
        return;
    }
    let folder = Folder::new();
    let file = folder.write("endless.sc", ENDLESS);
    assert_ends_with(&["run", &file], "", &folder, || {
        fs::read_dir("/proc").unwrap().flatten().find_map(|entry| {
            let executable = entry.path().join("exe").read_link().ok()?;
            let process = entry.file_name().to_str()?.parse().ok()?;
            executable.starts_with(folder.path()).then_some(process)
        })
    });
}

/// A command whose own child sleeps, and a way to find that child.
fn sleeper(folder: &Folder) -> (String, impl Fn() -> Option<u32>) {
    let record = format!("{}/process", folder.path());
    let command = format!("sh -c 'sleep 60 & echo $! > {record}; wait'");
    let find = move || {
        let process = fs::read_to_string(&record).ok()?.trim().parse().ok()?;
        (state(process) == Some('S')).then_some(process)
    };
    (command, find)
}

#[test]
fn the_program_ends_with_blame_and_fuzz() {
    if !cutpass_testkit::runs_natively().unwrap() {
        return;
    }
    let folder = Folder::new();
    let file = folder.write("small.sc", "def main(): i64 { 0 }");
    let (runner, find) = sleeper(&folder);
    assert_ends_with(&["blame", "-O0", &file], &runner, &folder, &find);
    assert_ends_with(&["fuzz", "-O0", "--quick"], &runner, &folder, &find);
}

#[test]
fn the_test_ends_with_reduce() {
    if !cutpass_testkit::runs_natively().unwrap() {
        return;
    }
    let folder = Folder::new();
    let file = folder.write("small.sc", "def main(): i64 { 0 }");
    let (test, find) = sleeper(&folder);
    assert_ends_with(&["reduce", &file, "--test", &test], "", &folder, find);
}
