//! Finding the programs to time, in either of two layouts.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use cutpass_testkit::{Case, Program};
use serde::Deserialize;

#[derive(Debug, PartialEq)]
pub struct Benchmark {
    pub name: String,
    pub source: PathBuf,
    /// The arguments of a timed run.
    pub args: Vec<String>,
    /// The exit status of a timed run.
    pub exit: u8,
    /// The runs whose results are stated.
    pub checks: Vec<Case>,
}

/// `NAME.args` of the public suite, where `expected` is the output at `test_args`.
#[derive(Deserialize)]
struct ArgsFile {
    args: Vec<String>,
    test_args: Vec<String>,
    expected: String,
}

/// Every `NAME.sc` with a header and every `NAME/NAME.sc` with a `NAME/NAME.args`, by name.
pub fn load(folder: &Path) -> Result<Vec<Benchmark>> {
    let programs = Program::all_in(folder)?;
    let mut benchmarks: Vec<_> = programs.into_iter().map(from_header).collect();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        let source = entry.path().join(format!("{name}.sc"));
        if source.is_file() {
            benchmarks.push(from_args_file(name, source)?);
        }
    }
    ensure!(
        !benchmarks.is_empty(),
        "{} holds no programs",
        folder.display()
    );
    benchmarks.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(benchmarks)
}

fn from_header(program: Program) -> Benchmark {
    let header = program.header;
    Benchmark {
        name: program.name,
        source: program.path,
        args: header.run.args.clone(),
        exit: header.run.exit,
        checks: header.test.into_iter().chain([header.run]).collect(),
    }
}

fn from_args_file(name: String, source: PathBuf) -> Result<Benchmark> {
    let path = source.with_extension("args");
    let context = || format!("cannot read {}", path.display());
    let text = fs::read_to_string(&path).with_context(context)?;
    let file: ArgsFile = toml::from_str(&text).with_context(context)?;
    Ok(Benchmark {
        name,
        source,
        args: file.args,
        exit: 0,
        checks: vec![Case {
            args: file.test_args,
            stdout: file.expected + "\n",
            ..Case::default()
        }],
    })
}

/// Keeps those in `only` (all, if it is empty) that are not in `skip`.
pub fn select(mut all: Vec<Benchmark>, only: &[String], skip: &[String]) -> Result<Vec<Benchmark>> {
    for name in only.iter().chain(skip) {
        let names: Vec<_> = all.iter().map(|b| b.name.as_str()).collect();
        ensure!(
            names.contains(&name.as_str()),
            "no program is named `{name}`; there are: {}",
            names.join(", ")
        );
    }
    all.retain(|b| (only.is_empty() || only.contains(&b.name)) && !skip.contains(&b.name));
    ensure!(!all.is_empty(), "every program is skipped");
    Ok(all)
}
