//! Each pass on small dumps: `tests/passes/PASS/NAME.LANG` must come out as `NAME.expected`.
//! `BLESS=1 cargo test --test pass_files` writes the expected files anew.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use cutpass_testkit::{Job, Target, same_output, trial};
use libtest_mimic::Arguments;

const CUTPASS: &str = env!("CARGO_BIN_EXE_cutpass");
const FOLDER: &str = "tests/passes";
/// Assembly, and a linked program, are the same for every program from here on.
const RUNTIME: [&str; 2] = ["\n/* The runtime */", "\naside function @_free("];

fn main() -> Result<ExitCode> {
    let mut trials = vec![trial("every_pass_has_files", every_pass_has_files)];
    for folder in entries(Path::new(FOLDER))? {
        let pass = stem(&folder);
        for input in inputs(&folder)? {
            let (name, pass) = (format!("{pass}::{}", stem(&input)), pass.clone());
            trials.push(trial(name, move || check(&pass, &input)));
        }
    }
    Ok(libtest_mimic::run(&Arguments::from_args(), trials).exit_code())
}

fn check(pass: &str, input: &Path) -> Result<()> {
    let job = Job::new(CUTPASS).arg("opt").arg(input);
    let job = job.args(["--passes", pass, "--verify-each"]);
    // The files of a pass that takes a target are named after it.
    let target = Target::ALL
        .into_iter()
        .find(|each| each.name() == stem(input));
    let outcome = job
        .args(
            target
                .into_iter()
                .flat_map(|each| ["--target", each.name()]),
        )
        .run()?;
    outcome.expect_exit(0)?;
    let output = RUNTIME.iter().fold(&*outcome.stdout, |text, start| {
        text.split(start).next().unwrap_or_default()
    });
    let expected = input.with_extension("expected");
    if env::var_os("BLESS").is_some() {
        fs::write(&expected, output)?;
    }
    let advice =
        || format!("for {expected:?}, which BLESS=1 writes anew, the output is:\n{output}");
    let text = fs::read_to_string(&expected).with_context(advice)?;
    same_output(&text, output).with_context(advice)
}

fn every_pass_has_files() -> Result<()> {
    let pipeline = cutpass::pipeline();
    for pass in pipeline.names().chain(pipeline.flattened().names()) {
        let inputs = inputs(&Path::new(FOLDER).join(pass))?;
        ensure!(!inputs.is_empty(), "`{pass}` has no file test");
    }
    Ok(())
}

fn inputs(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = entries(folder)?;
    files.retain(|file| file.extension().is_some_and(|each| each != "expected"));
    Ok(files)
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let listing = fs::read_dir(folder).with_context(|| format!("cannot list {folder:?}"))?;
    listing.map(|entry| Ok(entry?.path())).collect()
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap().to_string_lossy().into_owned()
}
