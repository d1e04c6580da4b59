//! The compiler under limits on its stack and its address space.

use crate::{CUTPASS, Folder, Job, Outcome, SQUARES, assert_fails, cutpass, stdout};

fn limited(limit: &str, args: &[&str]) -> Outcome {
    let script = format!("ulimit {limit}; exec \"$0\" \"$@\"");
    let job = Job::new("sh").args(["-ec", &script, CUTPASS]);
    job.args(args).run().unwrap()
}

fn nested(depth: usize) -> String {
    let (open, close) = ("(1 + ".repeat(depth), ")".repeat(depth));
    format!("def main(): i64 {{ {open}1{close} }}\n")
}

#[test]
fn a_long_file_needs_no_large_address_space() {
    let folder = Folder::new();
    let comments = "// Sixty bytes of comment, to make the file long and simple\n".repeat(10_000);
    let file = folder.write("long.sc", comments + &nested(1));
    for limit in ["-v 1500000", "-v 400000", "-d 400000"] {
        stdout(limited(limit, &["check", &file]));
    }
}

#[test]
fn a_small_stack_changes_nothing() {
    let folder = Folder::new();
    let deep = folder.write("deep.sc", nested(300));
    for args in [
        &["--help"][..],
        &["completions", "bash"],
        &["emit", "asm", SQUARES],
        &["emit", "core", &deep],
        &["run", "--interpret", "core", SQUARES, "--", "10"],
        &["generate", "--seed", "1"],
    ] {
        assert_eq!(stdout(limited("-s 64", args)), stdout(cutpass(args)));
    }
}

#[test]
fn a_stack_that_cannot_grow_is_an_error() {
    let folder = Folder::new();
    let file = folder.write("deep.sc", nested(200_000));
    let outcome = limited("-v 200000", &["check", &file]);
    assert_fails(&outcome, 1, &["out of memory for the stack", "ulimit -v"]);
}
