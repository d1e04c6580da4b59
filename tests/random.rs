//! Random programs do the same on every machine and natively.
//!
//! With three inputs for rare cases, they also fire every case that `--time-passes` counts: the arms of
//! the `match` that ends a method of a `#[pass]`. That says nothing of the branches in a helper or a hand-written walk, and so
//! nothing of a pass that lists no case.

#[macro_use(test)]
extern crate cutpass_testkit;

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Duration;

use cutpass_testkit::{Job, Target, runs_natively};

fn main() -> std::process::ExitCode {
    cutpass_testkit::run_tests([])
}

/// Gives the report of `--time-passes`.
fn fuzz(options: &str) -> String {
    let job = Job::new(env!("CARGO_BIN_EXE_cutpass")).args([
        "fuzz",
        "--time-passes",
        "--max-steps",
        "3000",
    ]);
    let job = job
        .args(options.split(' '))
        .time_limit(Duration::from_secs(500));
    let outcome = job.run().unwrap();
    outcome.expect_exit(0).unwrap();
    assert!(outcome.stdout.starts_with("no pass is to blame"));
    outcome.stderr
}

/// The same report for one pass on one file.
fn report_on(pass: &str, file: &Path) -> String {
    let job = Job::new(env!("CARGO_BIN_EXE_cutpass")).arg("opt").arg(file);
    let outcome = job.args(["--passes", pass, "--time-passes"]).run().unwrap();
    outcome.expect_exit(0).unwrap();
    outcome.stderr
}

/// Random programs keep to Fun without primitives.
fn with_primitives(strategy: &str, options: &str) -> String {
    let file = tempfile::Builder::new().suffix(".sc").tempfile().unwrap();
    let text = "def main(n: i64): i64 { let unused = _or(n, 1); _xor(n, _or(1, 2)) - _xor(n, 3) }";
    std::fs::write(&file, format!("{strategy}\n{text}")).unwrap();
    let job = Job::new(env!("CARGO_BIN_EXE_cutpass")).args(["blame", "--time-passes"]);
    let job = job
        .args(options.split_whitespace())
        .arg(file.path())
        .arg("5");
    let outcome = job.run().unwrap();
    outcome.expect_exit(0).unwrap();
    outcome.stderr
}

fn far_jump() -> String {
    let file = tempfile::Builder::new()
        .suffix(".linear")
        .tempfile()
        .unwrap();
    let filler = "mov(%x0, 1) ".repeat(5000);
    let text =
        format!("target \"aarch64\" function @f {{ cbz(%x0, there) to out {filler} out: ret() }}");
    std::fs::write(&file, text).unwrap();
    report_on("extend-jumps", file.path())
}

fn assert_every_listed_case_fires(reports: &[String]) {
    let (mut counts, mut pass) = (BTreeMap::new(), "");
    for line in reports.iter().flat_map(|report| report.lines()) {
        match line.split_once(" × ") {
            Some((count, case)) => {
                *counts.entry((pass, case)).or_insert(0) += count.trim().parse::<u64>().unwrap()
            }
            None => pass = line.split_whitespace().last().unwrap(),
        }
    }
    assert!(counts.len() > 10);
    counts.retain(|_, count| *count == 0);
    assert!(counts.is_empty(), "these never fire: {:#?}", counts.keys());
}

#[test]
fn optimised_programs_agree() {
    // Without an assembler `fuzz` stops at the machines, so the test counts as ignored.
    runs_natively().unwrap();
    assert_every_listed_case_fires(&[
        fuzz("--seed 0 --count 4"),
        fuzz("--seed 4 --count 91 --quick --no-native"),
        fuzz("--seed 95 --count 25 --quick --check-memory"),
        fuzz("--seed 120 --count 20 --quick -O0 --check-memory"),
        fuzz("--seed 140 --count 60 --quick -O0 --no-native"),
        report_on(
            "build-blocks",
            Path::new("tests/passes/build-blocks/unreachable.counted"),
        ),
        report_on(
            "count-references",
            Path::new("tests/passes/count-references/tail_call_that_borrows.laidout"),
        ),
        far_jump(),
        with_primitives("", ""),
        with_primitives("#by-name", ""),
    ]);
}

#[test]
fn programs_agree_on_the_other_targets() {
    let others = Target::available()
        .unwrap()
        .into_iter()
        .filter(|target| !target.is_host());
    for (target, seed) in others.zip([300, 400, 500]) {
        fuzz(&format!(
            "--seed {seed} --count 8 --quick --check-memory --target {target}"
        ));
    }
}

#[test]
fn naively_translated_programs_agree() {
    let front_end: Vec<_> = cutpass::languages::fun::front_end().names().collect();
    let passes = front_end.join(",") + ",translate-naively";
    assert_every_listed_case_fires(&[
        fuzz(&format!("--seed 200 --count 100 --passes {passes}")),
        with_primitives("#by-name", &format!("--passes {passes}")),
    ]);
}

#[test]
fn lazy_programs_agree() {
    let definitional = "--passes translate-definitionally,simplify-seq,translate-to-fc";
    assert_every_listed_case_fires(&[
        fuzz("--language fc --seed 0 --count 3"),
        fuzz("--language fc --seed 3 --count 30 --quick"),
        fuzz(
            "--language fc --seed 60 --count 20 --quick --passes translate-to-seq,translate-to-fc",
        ),
        fuzz(&format!(
            "--language fc --seed 40 --count 15 --strategy by-name {definitional}"
        )),
    ]);
}

#[test]
fn each_step_of_a_lazy_program_preserves_its_type() {
    for (seed, strategy) in [(100, "by-need"), (110, "by-name")] {
        fuzz(&format!(
            "--language fc --seed {seed} --count 4 -O0 --verify-steps --strategy {strategy}"
        ));
    }
}
