//! Every program does what its header states: those in `tests/programs`, and the benchmarks at
//! their small arguments.

use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use cutpass_testkit::{Case, Job, MACHINES, Program, Target, build_for, trial};
use libtest_mimic::{Arguments, Trial};

const CUTPASS: &str = env!("CARGO_BIN_EXE_cutpass");
const LEVELS: [u8; 2] = [0, 2];

fn main() -> Result<ExitCode> {
    let arguments = Arguments::from_args();

    let mut native = Vec::new();
    let runnable = [
        programs("tests/programs/run")?,
        programs("tests/programs/notation")?,
    ]
    .concat();
    for program in &runnable {
        native.extend(runs("run", program, &program.header.run));
    }
    for program in programs("benches/programs")? {
        let small = program.header.test.as_ref();
        let small = small.with_context(|| format!("{} states no `test-args`", program.name))?;
        native.extend(runs("bench", &program, small));
    }

    let trials = native
        .into_iter()
        .chain(
            runnable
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

fn runs(group: &str, program: &Program, case: &Case) -> Vec<Trial> {
    let run = |target: Target, level: u8| {
        let (path, case) = (program.path.clone(), case.clone());
        let name = format!("{group}::{}::{target}::O{level}", program.name);
        trial(name, move || match target.is_available()? {
            true => build_for(target, CUTPASS, &path, level)?.check(&case),
            false => Ok(()),
        })
    };
    let both_levels = |target| LEVELS.map(|level| run(target, level));
    Target::ALL.into_iter().flat_map(both_levels).collect()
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
