//! A temporary folder or a tool that does not work is a fault of the host.

use cutpass_testkit::{AS_COMPILER, Job, Outcome, Status, runs_natively, trial};
use libtest_mimic::Trial;

use crate::compilers::COMPILER;
use crate::{CUTPASS, Folder, assert_says};

const SMALL: &str = "def main(): i64 { println_i64(1); 0 }";

/// The start of a command that sees a file system with these options at `$TMPDIR`.
/// No other process does.
fn mounted(options: &str) -> Job {
    let script = r#"mount -t tmpfs -o "$0" tmpfs "$TMPDIR" && exec "$@""#;
    Job::new("unshare").args(["--map-root-user", "--mount", "sh", "-c", script, options])
}

/// The tests that mount a file system. That takes a right which no installation can give, so
/// without it they show as ignored even when `CI` is set.
pub fn with_mounts() -> [Trial; 3] {
    let tests: [(&str, fn()); 3] = [
        ("noexec_folder", a_noexec_temporary_folder_is_named),
        ("full_folder", a_full_temporary_folder_is_named),
        (
            "read_only_folder",
            fuzz_gives_the_seed_of_a_program_that_it_cannot_save,
        ),
    ];
    let can_mount = can_mount();
    tests.map(|(name, test)| {
        let run = move || {
            if runs_natively()? {
                test();
            }
            Ok(())
        };
        trial(format!("temporary::{name}"), run).with_ignored_flag(!can_mount)
    })
}

fn can_mount() -> bool {
    let folder = Folder::new();
    let job = mounted("noexec").arg("true").env("TMPDIR", folder.path());
    job.run().is_ok_and(|run| run.status == Status::Exited(0))
}

/// Each command that runs an executable.
fn commands(file: &str) -> [Vec<String>; 4] {
    let test = format!("{CUTPASS} blame -O0 --quick");
    [
        &["run", file][..],
        &["blame", "-O0", "--quick", file],
        &["fuzz", "-O0", "--quick", "--count", "1"],
        &["reduce", file, "--test", &test],
    ]
    .map(|words| words.iter().map(|word| word.to_string()).collect())
}

#[track_caller]
fn assert_names(outcome: &Outcome, folder: &str, cause: &str) {
    let folder = format!("the temporary folder {folder}: ");
    assert_says(outcome, 1, &[&folder, cause, "set TMPDIR"]);
}

#[test]
fn a_missing_temporary_folder_is_named() {
    if !runs_natively().unwrap() {
        return;
    }
    let files = Folder::new();
    let missing = format!("{}/missing", files.path());
    for command in commands(&files.write("small.sc", SMALL)) {
        let job = Job::new(CUTPASS).args(command).env("TMPDIR", &missing);
        assert_names(&job.run().unwrap(), &missing, "");
    }
}

fn a_noexec_temporary_folder_is_named() {
    let (files, temporary) = (Folder::new(), Folder::new());
    let commands = commands(&files.write("small.sc", SMALL));
    for command in &commands {
        let outcome = temporary.run(mounted("noexec").arg(CUTPASS).args(command));
        assert_names(&outcome, temporary.path(), "noexec");
    }
    let blame = mounted("noexec").arg(CUTPASS).args(&commands[1]);
    let through_runner = temporary.run(blame.env("CUTPASS_RUNNER", "env"));
    assert_names(&through_runner, temporary.path(), "noexec");
}

/// As the folder grows, first the assembly text does not fit, then the object, then the executable.
fn a_full_temporary_folder_is_named() {
    const LOUD: &str = "
        def say(n: i64): i64 { if n == 0 { 0 } else { println_i64(-1000000000000000000); say(n - 1) } }
        def main(n: i64): i64 { say(n) }";
    let (files, temporary) = (Folder::new(), Folder::new());
    let file = files.write("loud.sc", LOUD);
    let blame = |kib: usize, lines: usize| {
        let job = mounted(&format!("size={kib}k")).arg(CUTPASS);
        temporary.run(job.args(["blame", "-O0", "--quick", &file, &lines.to_string()]))
    };
    let is_enough = |kib: &usize| {
        let outcome = blame(*kib, 1);
        if outcome.status != Status::Exited(0) {
            assert_names(&outcome, temporary.path(), "");
        }
        outcome.status == Status::Exited(0)
    };
    let enough = (4..1024).step_by(4).find(is_enough).unwrap();
    assert!(enough > 4);
    // The program's output needs no room there.
    blame(enough, enough * 1024 / 20).expect_exit(0).unwrap();
    for command in commands(&files.write("small.sc", SMALL)) {
        let outcome = temporary.run(mounted("size=4k").arg(CUTPASS).args(command));
        assert_names(&outcome, temporary.path(), "");
    }
}

fn fuzz_gives_the_seed_of_a_program_that_it_cannot_save() {
    let temporary = Folder::new();
    let job = mounted("ro").arg(std::env::current_exe().unwrap());
    let job = job.env(AS_COMPILER, "1").env(COMPILER, "detour");
    let outcome = temporary.run(job.args(["fuzz", "--seed", "7"]));
    let folder = format!("the temporary folder {}: ", temporary.path());
    assert_says(&outcome, 101, &["generate --seed 7", &folder]);
}

fn blame_with_assembler(folder: &Folder, assembler: &str) -> Outcome {
    let file = folder.write("small.sc", SMALL);
    let job = Job::new(CUTPASS).args(["blame", "-O0", "--quick", &file]);
    folder.run(job.env("CUTPASS_AS", assembler))
}

/// By the time that the folder is looked at, there is room again.
#[test]
fn an_assembler_without_room_blames_no_pass() {
    if !runs_natively().unwrap() {
        return;
    }
    let folder = Folder::new();
    let assembler = "sh -c 'echo cannot write: No space left on device >&2; exit 1'";
    let outcome = blame_with_assembler(&folder, assembler);
    assert_names(&outcome, folder.path(), "No space left");
}

#[test]
fn an_assembler_that_refuses_everything_blames_no_pass() {
    if !runs_natively().unwrap() {
        return;
    }
    let outcome = blame_with_assembler(&Folder::new(), "as --no-such-option");
    assert_says(&outcome, 1, &["CUTPASS_AS", "--no-such-option"]);
}
