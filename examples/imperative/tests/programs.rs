//! Each program in `programs/` prints what its header says, on every machine and target.

use std::fs;
use std::path::Path;
use std::process::ExitCode;

use cutpass_testkit::{Job, Outcome, Target, run_tests, trial};

const COMPILER: &str = env!("CARGO_BIN_EXE_imperative");

fn main() -> ExitCode {
    let programs = fs::read_dir("programs")
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let programs = programs.map(|path| {
        trial(path.display().to_string(), move || {
            check(&path);
            Ok(())
        })
    });
    run_tests(programs.chain([trial("mistakes", || {
        mistakes_are_located();
        Ok(())
    })]))
}

fn compile(command: &str, file: &Path, input: &str) -> Outcome {
    let job = Job::new("sh").args(["-c", r#"echo "$0" | "$@""#, input, COMPILER]);
    job.args(command.split(' ')).arg(file).run().unwrap()
}

fn check(path: &Path) {
    let text = fs::read_to_string(path).unwrap();
    let header = |key| text.lines().find_map(|line| line.strip_prefix(key));
    let (input, expected) = (
        header("; stdin: ").unwrap_or_default(),
        header("; stdout: ").unwrap(),
    );
    let prints = |command: &str, file: &Path| {
        let outcome = compile(command, file, input);
        assert_eq!(
            outcome.stdout.trim_end(),
            expected,
            "{command} {file:?}: {}",
            outcome.stderr
        );
    };
    let dumps = tempfile::tempdir().unwrap();
    prints(
        &format!(
            "run --interpret flowchart --dump-dir {}",
            dumps.path().display()
        ),
        path,
    );
    for dump in fs::read_dir(&dumps)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|dump| dump.extension().is_some())
    {
        prints("run --interpret flowchart", &dump);
    }
    for level in ["-O0", "-O2"] {
        let blame = compile(&format!("blame --verify-each {level}"), path, input);
        assert!(
            blame.stdout.starts_with("no pass is to blame"),
            "{}",
            blame.stderr
        );
        for target in Target::available().unwrap() {
            prints(&format!("run {level} --target {}", target.name()), path);
        }
    }
}

fn mistakes_are_located() {
    let file = tempfile::Builder::new()
        .suffix(".lwhile")
        .tempfile()
        .unwrap();
    for (program, words, place) in [
        ("(+ 1 #t)", "expected Integer, found Boolean", ":1:6"),
        (
            "(let ([x 1]) (set! x #f))",
            "expected Integer, found Boolean",
            ":1:22",
        ),
        ("(if 1 2 3)", "expected Boolean", ":1:5"),
        ("(+ y-1 2)", "`y-1` is not in scope", ":1:4"),
        ("(+1 2)", "expected a space", ":1:3"),
        ("(not (read)", "this `(` is never closed", ":1:1"),
        ("(begin (iff 1 2 3)\n (+ 1))", "found `)`", ":2:6"),
    ] {
        fs::write(&file, program).unwrap();
        let outcome = compile("check", file.path(), "");
        outcome.expect_exit(1).unwrap();
        assert!(
            outcome.stderr.contains(words) && outcome.stderr.contains(place),
            "{}",
            outcome.stderr
        );
    }
}
