//! Building one program and running it against its rivals.

use std::iter;
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use anyhow::{Context, Error, Result, ensure};
use cutpass_testkit::{Executable, Job, MB, build, same_output};

use crate::suite::Benchmark;
use crate::table::{Cell, Cost, Row};

/// Rivals recurse on the system's stack. Cutpass's executables must do without this help.
const RIVAL_STACK_MB: u64 = 2048;

/// A run that takes longer is not repeated.
const SLOW_SECONDS: f64 = 4.0;

#[derive(Clone, Debug)]
pub struct Rival {
    pub name: String,
    folder: PathBuf,
}

impl FromStr for Rival {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (name, folder) = text.split_once('=').context("expected NAME=DIR")?;
        ensure!(Path::new(folder).is_dir(), "`{folder}` is not a folder");
        Ok(Self {
            name: name.to_owned(),
            folder: folder.into(),
        })
    }
}

pub struct Contest {
    pub compiler: PathBuf,
    pub level: u8,
    pub rivals: Vec<Rival>,
    pub runs: NonZeroU32,
    pub time_limit: Duration,
    pub memory_mb: u64,
}

impl Contest {
    /// Builds the program and checks every result that it states.
    pub fn prepare(&self, benchmark: &Benchmark) -> Result<Executable> {
        let executable = build(&self.compiler, &benchmark.source, self.level)?;
        for case in &benchmark.checks {
            let outcome = self.job(&executable.path(), &case.args).run()?;
            case.check(&outcome)
                .with_context(|| format!("with arguments `{}`", case.args.join(" ")))?;
        }
        Ok(executable)
    }

    /// Runs everyone in turn, round after round, so that a slow spell of the machine hits all alike.
    pub fn measure(&self, benchmark: &Benchmark, executable: &Executable) -> Row {
        let ours = self.job(&executable.path(), &benchmark.args);
        let theirs = self.rivals.iter().map(|rival| {
            let path = rival.folder.join(&benchmark.name);
            let job = self.job(&path, &benchmark.args).stack_mb(RIVAL_STACK_MB);
            path.is_file().then_some(job)
        });
        let jobs: Vec<_> = iter::once(Some(ours)).chain(theirs).collect();

        let mut cells = vec![Cell::Absent; jobs.len()];
        let mut first_output = None;
        for _ in 0..self.runs.get() {
            for (job, cell) in jobs.iter().zip(&mut cells) {
                let Some(job) = job else { continue };
                let is_slow = cell.cost().is_some_and(|cost| cost.seconds > SLOW_SECONDS);
                if cell.problem().is_none() && !is_slow {
                    *cell = match (run(job, benchmark.exit, &mut first_output), cell.cost()) {
                        (Cell::Measured(new), Some(old)) => Cell::Measured(old.with_run(new)),
                        (new, _) => new,
                    };
                }
            }
        }
        Row {
            program: benchmark.name.clone(),
            cutpass: cells.remove(0),
            rivals: cells,
        }
    }

    fn job(&self, executable: &Path, args: &[String]) -> Job {
        Job::new(executable)
            .args(args)
            .time_limit(self.time_limit)
            .memory_mb(self.memory_mb)
    }
}

/// One timed run, whose output must be that of the first run to succeed.
fn run(job: &Job, exit: u8, first_output: &mut Option<String>) -> Cell {
    let outcome = job.run().and_then(|o| o.expect_exit(exit).map(|()| o));
    let outcome = match outcome {
        Ok(outcome) => outcome,
        Err(error) => return Cell::Failed(format!("{error:#}")),
    };
    // Twins in other languages differ in whether they end the last line.
    let output = outcome.stdout.trim_end();
    let expected = first_output.get_or_insert_with(|| output.to_owned());
    match same_output(expected, output) {
        Ok(()) => Cell::Measured(Cost {
            seconds: outcome.time.as_secs_f64(),
            mb: outcome.peak_bytes as f64 / MB as f64,
        }),
        Err(difference) => Cell::Disagreed(difference.to_string()),
    }
}
