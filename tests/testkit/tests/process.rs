//! Limits hold, and measurements are the process's own.
#![cfg(target_os = "linux")]

use std::hint::black_box;
use std::time::Duration;

use cutpass_testkit::{Job, MB, Status};

fn shell(script: &str) -> Job {
    Job::new("sh").args(["-c", script])
}

#[test]
fn passes_arguments_and_captures_the_result() {
    let job = shell(r#"cat; echo "$0"; echo err >&2; exit 3"#).arg("a  $b");
    let outcome = job.run().unwrap();
    assert_eq!(outcome.status, Status::Exited(3));
    assert_eq!(outcome.stdout, "a  $b\n");
    assert_eq!(outcome.stderr, "err\n");
}

#[test]
fn tells_a_crash_from_an_exit() {
    let status = shell("kill -SEGV $$").run().unwrap().status;
    assert!(status.to_string().contains("SIGSEGV"), "{status}");
}

#[test]
fn names_a_missing_program() {
    let outcome = Job::new("./no-such-program").run().unwrap();
    let message = outcome.expect_exit(0).unwrap_err().to_string();
    assert!(message.contains("no-such-program"), "{message}");
}

#[test]
fn stops_at_the_time_limit() {
    let job = shell("sleep 30").time_limit(Duration::from_millis(100));
    let outcome = job.run().unwrap();
    assert_eq!(outcome.status, Status::TimedOut);
    assert!(outcome.time < Duration::from_secs(20));
}

#[test]
fn sets_memory_and_stack_limits() {
    let job = shell("ulimit -v; ulimit -s").memory_mb(100).stack_mb(3);
    assert_eq!(job.run().unwrap().stdout, "102400\n3072\n");
}

#[test]
fn peak_memory_is_the_process_s_own() {
    let ours = black_box(vec![1u8; 64 << 20]);
    let peak_mb = |block: &str| {
        let job = Job::new("dd").args(["if=/dev/zero", "of=/dev/null", "count=1", block]);
        job.run().unwrap().peak_bytes / MB
    };
    assert!((32..48).contains(&peak_mb("bs=32M")));
    assert!(peak_mb("bs=1") < 16);
    drop(ours);
}
