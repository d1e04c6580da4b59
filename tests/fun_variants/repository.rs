//! With `unless` added, every program in the repository is what it was.

use anyhow::{Context, Result, bail, ensure};
use cutpass::languages::{Fun, fun};
use cutpass::{Syntax, analysis::embed};
use cutpass_testkit::{Case, Job, Program, Status, runs_natively, same_output, trial};
use libtest_mimic::Trial;

use crate::compilers::FunUnless;
use crate::{compiler, on_file};

const FOLDERS: [&str; 6] = [
    "examples",
    "benches/programs",
    "tests/programs/run",
    "tests/programs/notation",
    "tests/programs/reject",
    "tests/released/b476cfb/programs",
];

pub fn trials() -> Result<Vec<Trial>> {
    let mut trials = Vec::new();
    for folder in FOLDERS {
        let programs = Program::all_in(folder)?;
        ensure!(!programs.is_empty(), "{folder} holds no programs");
        trials.extend(programs.into_iter().map(|program| {
            let name = format!("repository::{folder}::{}", program.name);
            trial(name, move || {
                gives_its_result(&program).and_then(|()| is_kept(&program))
            })
        }));
    }
    Ok(trials)
}

fn gives_its_result(program: &Program) -> Result<()> {
    let (header, unless) = (&program.header, compiler("unless"));
    if let Some(rejection) = &header.error {
        return rejection.check(program, &unless.arg("check").arg(&program.path).run()?);
    }
    let is_native = header.native_only || !program.path.starts_with("tests/programs");
    if is_native && !runs_natively()? {
        return Ok(());
    }
    let mut case = header.test.as_ref().unwrap_or(&header.run).clone();
    // One that states nothing must do what it does with the standard compiler.
    if case == Case::default() {
        let standard = Job::new(env!("CARGO_BIN_EXE_cutpass")).args(["run", "-O0"]);
        let expected = standard.arg(&program.path).run()?;
        let Status::Exited(exit) = expected.status else {
            bail!("the standard compiler did not exit");
        };
        (case.exit, case.stdout) = (exit.try_into()?, expected.stdout);
    }
    let how = if is_native { "-O0" } else { "--interpret=fun" };
    let run = unless.args(["run", how]).arg(&program.path);
    case.check_output(&run.arg("--").args(&case.args).run()?)
}

/// `fmt` writes what Fun's own does, and the variant's dump reads back as Fun's tree.
fn is_kept(program: &Program) -> Result<()> {
    let Ok(expected) = fun::format(&program.source) else {
        return program
            .header
            .error
            .as_ref()
            .map(drop)
            .context("Fun cannot format it");
    };
    let file = program
        .path
        .file_name()
        .context("it is a file")?
        .to_string_lossy();
    let (outcome, formatted) = on_file(compiler("unless"), "fmt", &file, &program.source)?;
    outcome.expect_exit(0)?;
    same_output(&expected, &formatted)?;
    if program.header.error.is_some() {
        return Ok(());
    }
    let (dump, _) = on_file(compiler("unless"), "emit fununless", &file, &formatted)?;
    dump.expect_exit(0)?;
    let again: Fun::Program = embed(&fun::parse_as::<FunUnless::Program>(&dump.stdout)?)?;
    ensure!(
        again.alpha_eq(&fun::parse(&program.source)?),
        "the dump is another program"
    );
    Ok(())
}
