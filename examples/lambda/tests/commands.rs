//! The commands that the machines and the pass on offer give.

#[macro_use(test)]
extern crate cutpass_testkit;

use std::fs;
use std::process::Command;

use lambda_to_ssa::{Cps, Lambda, TranslateToCps};
use pass_macros::Language;
use pass_macros::prelude::*;

const LANGUAGES: [&str; 7] = ["lambda", "named", "anf", "joins", "lifted", "ssa", "cps"];

/// The exit status, the output and the errors.
fn command(args: &[&str]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lambda-to-ssa"));
    let output = command.args(args).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

fn save(name: &str, text: &str) -> String {
    let path = format!("{}/{name}.lambda", env!("CARGO_TARGET_TMPDIR"));
    fs::write(&path, text).unwrap();
    path
}

fn assert_all_machines(args: &[&str], status: i32, output: &str, errors: &str) {
    for language in LANGUAGES {
        let outcome = command(&[&["run", "--interpret", language], args].concat());
        assert_eq!(
            outcome,
            (status, output.into(), errors.into()),
            "{language}"
        );
    }
}

fn main() -> std::process::ExitCode {
    cutpass_testkit::run_tests([])
}

#[test]
fn every_machine_prints_the_answer() {
    assert_all_machines(&["programs/loop.lambda"], 0, "5050\n", "");
}

#[test]
fn every_machine_reports_a_run_time_error() {
    let file = save("division", "1 + (2 / 0)");
    assert_all_machines(&[&file], 70, "", "error: division by zero\n");
}

#[test]
fn every_machine_refuses_arguments() {
    let errors = "error: the program takes no arguments\n";
    assert_all_machines(&["programs/loop.lambda", "--", "1"], 2, "", errors);
}

#[test]
fn every_machine_stops_at_the_step_limit() {
    // In Ssa the first loops by jumps, and the second by calls.
    for text in ["letrec { f() = f() } in f()", "let f = λx. x(x) in f(f)"] {
        let args = [&save("endless", text), "--max-steps", "1000"];
        assert_all_machines(&args, 124, "", "error: the step limit is reached\n");
    }
}

#[test]
fn blame_accuses_no_pass_on_the_samples() {
    let files: Vec<_> = fs::read_dir("programs").unwrap().collect();
    assert!(!files.is_empty());
    for file in files {
        let path = file.unwrap().path();
        let file = path.to_str().unwrap();
        for (route, runs) in [(&[][..], 6), (&["--passes", "translate-to-cps"], 2)] {
            let (status, output, errors) = command(&[&["blame", file], route].concat());
            assert_eq!(status, 0, "{file}: {errors}");
            assert!(output.contains(&format!("{runs} runs")), "{file}: {output}");
        }
    }
}

#[test]
fn emit_uses_a_pass_that_is_only_on_offer() {
    let (status, output, errors) = command(&["emit", "cps", "programs/loop.lambda"]);
    assert_eq!(status, 0, "{errors}");
    let source = Lambda::Program::read(include_str!("../programs/loop.lambda")).unwrap();
    let expected = TranslateToCps.run(source).unwrap();
    assert!(Cps::Program::read(&output).unwrap().alpha_eq(&expected));
}

#[test]
fn the_explorer_needs_nothing_but_the_specs() {
    let page = format!("{}/loop.html", env!("CARGO_TARGET_TMPDIR"));
    assert_eq!(
        command(&["explore", "programs/loop.lambda", "-o", &page]).0,
        0
    );
    cutpass_testkit::browse(page, &["passes", "origins", "deltas"]).unwrap();
}
