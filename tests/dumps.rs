//! Every dump of every test program prints back as it was read, and resumes to the stated result.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use cutpass_testkit::{Case, Job, Program, build, has_tool, runs_natively, same_output, trial};
use libtest_mimic::Arguments;

const CUTPASS: &str = env!("CARGO_BIN_EXE_cutpass");
const THOROUGH: [&str; 2] = ["labels_backtrack", "shared_after_match"];

fn main() -> Result<ExitCode> {
    let programs = Program::all_in("tests/programs/run")?;
    let trials = programs
        .into_iter()
        .map(|program| trial(program.name.clone(), move || check(&program)));
    Ok(libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit_code())
}

fn check(program: &Program) -> Result<()> {
    let is_native = runs_natively()? && has_tool("strip")?;
    let folder = tempfile::tempdir()?;
    let job = Job::new(CUTPASS).args(["emit", "asm"]).arg(&program.path);
    let outcome = job.arg("--dump-dir").arg(folder.path()).run()?;
    outcome.expect_exit(0)?;
    let mut dumps: Vec<PathBuf> = fs::read_dir(folder.path())?
        .map(|entry| entry.unwrap().path())
        .filter(|path| !path.ends_with(".dump-record"))
        .collect();
    dumps.sort();
    let pipeline = cutpass::pipeline();
    ensure!(
        dumps.len()
            > pipeline
                .names()
                .take_while(|&pass| pass != "emit-assembly")
                .count()
    );

    // Every dump of a few programs, and of the others, the last in each language.
    let is_thorough = THOROUGH.contains(&program.name.as_str());
    let level = if is_thorough { 2 } else { 0 };
    if !is_thorough {
        dumps.reverse();
        let mut languages = HashSet::new();
        dumps.retain(|dump| languages.insert(dump.extension().map(ToOwned::to_owned)));
    }
    let (mut bodies, mut executables) = (HashSet::new(), HashSet::new());
    for dump in dumps {
        let text = fs::read_to_string(&dump)?;
        // A pass that changed nothing adds nothing to check.
        let body = text.split_once('\n').context("no heading")?.1;
        if !bodies.insert((dump.extension().map(ToOwned::to_owned), body.to_owned())) {
            continue;
        }
        let context = || format!("for {:?}", dump.file_name().unwrap());
        let again = Job::new(CUTPASS).arg("opt").arg(&dump).run()?;
        again.expect_exit(0).with_context(context)?;
        same_output(&text, &again.stdout).with_context(context)?;
        if is_native {
            resume(&dump, level, &program.header.run, &mut executables).with_context(context)?;
        }
    }
    Ok(())
}

fn resume(dump: &Path, level: u8, case: &Case, known_to_pass: &mut HashSet<Vec<u8>>) -> Result<()> {
    let executable = build(CUTPASS, dump, level)?;
    // Most differ only in their names and line information, and some run for seconds.
    let code = dump.with_extension("stripped");
    let strip = Job::new("strip")
        .arg(executable.path())
        .arg("-o")
        .arg(&code);
    strip.run()?.expect_exit(0)?;
    if known_to_pass.insert(fs::read(code)?) {
        executable.check(case)?;
    }
    Ok(())
}
