//! For each wrong pass, `fuzz` finds a program, `blame` names the pass, and `reduce` leaves a
//! few lines. This executable is also the compiler that has the pass.

mod passes;

use std::process::ExitCode;
use std::time::Duration;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use cutpass_testkit::{
    AS_COMPILER, Job, Outcome, run_as_compiler, runs_natively, this_compiler, trial,
};
use libtest_mimic::Arguments;

const WRONG_PASS: &str = "WRONG_PASS";

fn main() -> Result<ExitCode> {
    if run_as_compiler() {
        let wanted = env::var(WRONG_PASS)?;
        let chosen = passes::all().into_iter().find(|(name, ..)| *name == wanted);
        let (_, after, pass) = chosen.context("there is no such pass")?;
        return Ok(cutpass::main(cutpass::pipeline().insert_after(after, pass)));
    }
    let mut trials =
        Vec::from(passes::all().map(|(name, ..)| trial(name, move || is_caught(name))));
    trials.push(trial("the_checking_build_reports", checking_build));
    Ok(libtest_mimic::run(&Arguments::from_args(), trials).exit_code())
}

fn is_caught(pass: &str) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let run = |job: Job| {
        let job = job.env(WRONG_PASS, pass).env("TMPDIR", folder.path());
        job.time_limit(Duration::from_secs(300)).run()
    };
    let options = "--max-steps 3000 -O0 --no-native";
    let found = run(this_compiler().arg("fuzz").args(options.split(' ')))?;
    blames(&found, pass)?;

    let suggested = found.stderr.lines().last().context("no command")?;
    ensure!(suggested.contains(options), "{suggested}");
    let reduced = run(Job::new("sh").args(["-c", suggested]).env(AS_COMPILER, "1"))?;
    reduced.expect_exit(0)?;
    ensure!(
        reduced.stdout.lines().count() < 15,
        "too long:\n{}",
        reduced.stdout
    );

    let file = folder.path().join("reduced.sc");
    fs::write(&file, &reduced.stdout)?;
    blames(
        &run(this_compiler().args(["blame", "-O0"]).arg(&file))?,
        pass,
    )?;
    let standard = Job::new(env!("CARGO_BIN_EXE_cutpass"));
    standard.arg("blame").arg(&file).run()?.expect_exit(0)
}

fn blames(outcome: &Outcome, pass: &str) -> Result<()> {
    outcome.expect_exit(101)?;
    let report = &outcome.stderr;
    ensure!(
        report.contains(&format!("the pass `{pass}` ")),
        "`{pass}` is not named:\n{report}"
    );
    Ok(())
}

fn checking_build() -> Result<()> {
    if !runs_natively()? {
        return Ok(());
    }
    const PRELUDE: &str = "
        data Box { Box(n: i64) }
        def open(b: Box): i64 { b.case { Box(n) => n } }
        def ignore(b: Box): i64 { 0 }";
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("program.sc");
    for (pass, body, report) in [
        ("missing-release", "ignore(Box(1 + 1))", "never released"),
        (
            "missing-share",
            "let b = Box(1 + 1); ignore(b) + ignore(b)",
            "released twice",
        ),
        (
            "missing-share",
            "let b = Box(1 + 1); ignore(b) + open(b)",
            "used after its release",
        ),
    ] {
        fs::write(&file, format!("{PRELUDE} def main(): i64 {{ {body} }}"))?;
        let job = this_compiler().env(WRONG_PASS, pass);
        let outcome = job
            .args(["run", "-O0", "--check-memory"])
            .arg(&file)
            .run()?;
        outcome.expect_exit(134)?;
        ensure!(outcome.stderr.contains(report), "{}", outcome.stderr);
    }
    Ok(())
}
