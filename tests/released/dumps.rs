//! Each stored dump resumes to the result that the file `result` beside it states.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use cutpass_testkit::{Header, Job, Target, runs_natively, trial};
use libtest_mimic::Trial;

use crate::support::RELEASE;

pub fn trials() -> Result<Vec<Trial>> {
    let mut trials = Vec::new();
    for folder in entries(&Path::new(RELEASE).join("dumps"))? {
        let header: Header = fs::read_to_string(folder.join("result"))?.parse()?;
        let mut dumps = entries(&folder)?;
        dumps.retain(|path| !path.ends_with("result"));
        ensure!(!dumps.is_empty(), "{} holds no dump", folder.display());
        for dump in dumps {
            let [run, file] = [&folder, &dump].map(|path| path.file_name().unwrap().display());
            let (name, header) = (format!("dumps::{run}::{file}"), header.clone());
            trials.push(trial(name, move || resume(&dump, &header)));
        }
    }
    Ok(trials)
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    entries.collect()
}

fn resume(dump: &Path, header: &Header) -> Result<()> {
    let run = |options: &[&str]| {
        let job = Job::new(env!("CARGO_BIN_EXE_cutpass")).arg("run").arg(dump);
        let outcome = job.args(options).arg("--").args(&header.run.args).run()?;
        let result = header.run.check_output(&outcome);
        result.with_context(|| format!("with the options {options:?}"))
    };
    let language = dump.extension().and_then(|text| text.to_str());
    let language = language.context("a dump's extension is its language")?;
    if language != "asm" && !header.native_only {
        run(&["--interpret", language])?;
    }
    let can_run = match language {
        "fc" | "seq" => true,
        "asm" => target_of(dump)?.is_available()?,
        _ => runs_natively()?,
    };
    if can_run {
        run(&["-O2"])?;
    }
    // A dump of Machine holds the runtime's layouts, which only an executable relies on in full.
    if can_run && language == "machine" && header.native_only {
        run(&["-O0"])?;
    }
    Ok(())
}

fn target_of(assembly: &Path) -> Result<Target> {
    let text = fs::read_to_string(assembly)?;
    let is_named = |target: &Target| text.starts_with(&format!("/* target: {target} */"));
    let target = Target::ALL.into_iter().find(is_named);
    target.context("the first line names no target")
}
