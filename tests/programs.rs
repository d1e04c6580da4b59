//! Every program does what its header states: those in `tests/programs`, and the benchmarks at
//! their small arguments.

use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use cutpass_testkit::{Case, Job, MACHINES, Program, build, native_skip_reason, trial};
use libtest_mimic::{Arguments, Trial};

const CUTPASS: &str = env!("CARGO_BIN_EXE_cutpass");
const LEVELS: [u8; 2] = [0, 2];

fn main() -> Result<ExitCode> {
    let arguments = Arguments::from_args();
    let skip_reason = native_skip_reason()?;
    if let Some(reason) = &skip_reason {
        eprintln!("skipping the native tests: {reason}");
    }

    let mut native = Vec::new();
    for program in programs("tests/programs/run")? {
        native.extend(runs("run", &program, &program.header.run));
    }
    for program in programs("benches/programs")? {
        let small = program.header.test.as_ref();
        let small = small.with_context(|| format!("{} states no `test-args`", program.name))?;
        native.extend(runs("bench", &program, small));
    }

    let trials = native
        .into_iter()
        .map(|trial| trial.with_ignored_flag(skip_reason.is_some()))
        .chain(
            programs("tests/programs/run")?
                .into_iter()
                .filter(|program| !program.header.native_only)
                .flat_map(interpreted),
        )
        .chain(programs("tests/programs/reject")?.into_iter().map(rejected));
    Ok(libtest_mimic::run(&arguments, trials.collect()).exit_code())
}

fn programs(folder: &str) -> Result<Vec<Program>> {
    let programs = Program::all_in(folder)?;
    ensure!(!programs.is_empty(), "{folder} holds no programs");
    Ok(programs)
}

fn runs(group: &str, program: &Program, case: &Case) -> [Trial; LEVELS.len()] {
    LEVELS.map(|level| {
        let (path, case) = (program.path.clone(), case.clone());
        trial(format!("{group}::{}::O{level}", program.name), move || {
            let executable = build(CUTPASS, &path, level)?;
            case.check(&Job::new(executable.path()).args(&case.args).run()?)
        })
    })
}

fn interpreted(program: Program) -> [Trial; MACHINES.len()] {
    MACHINES.map(|language| {
        let (path, case) = (program.path.clone(), program.header.run.clone());
        trial(
            format!("interpret::{}::{language}", program.name),
            move || {
                let job = Job::new(CUTPASS)
                    .args(["run", "--interpret", language])
                    .arg(&path);
                case.check_output(&job.arg("--").args(&case.args).run()?)
            },
        )
    })
}

fn rejected(program: Program) -> Trial {
    trial(format!("reject::{}", program.name), move || {
        let rejection = program.header.error.as_ref();
        let rejection = rejection.context("the header states no `error`")?;
        let outcome = Job::new(CUTPASS).arg("check").arg(&program.path).run()?;
        rejection.check(&program, &outcome)
    })
}
