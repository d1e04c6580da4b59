//! Shrinks an input for as long as a command keeps failing on it.

use std::io::IsTerminal;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::process::{ExitStatus, Stdio};
use std::time::{Duration, Instant};

use anyhow::Context;
use indicatif::ProgressBar;
use rustc_hash::FxHashSet;

use super::arguments::Reduction;
use super::dump::{self, Heading};
use super::failure::Failure;
use super::input::Replay;
use super::limited::{self, Finished};
use super::shell::Shell;
use super::shrink;
use super::{Driver, select};
use super::{note, output, temporary};
use crate::Source;
use crate::program::Program;

const FIRST_LIMIT: Duration = Duration::from_secs(3600);

/// Gives the text of the smallest input that it found.
pub fn reduce(driver: &Driver, options: &Reduction, source: &Source) -> Result<String, Failure> {
    let language = select::input_language(driver, source)?;
    let heading = Heading::of(source.text())?;
    let program = driver.read(language, source.text())?;
    let Some(tree) = program.tree() else {
        let message = format!("{} has no spec to derive edits from", language.name);
        return Err(Failure::Usage(message));
    };
    let folder = temporary::folder()?;
    let name = options.file.file_name().unwrap_or("input".as_ref());
    let mut reducer = Reducer {
        driver,
        test: Test::calibrated(&options.test, folder.path().join(name), source.text())?,
        heading: heading.language.map(|_| heading.after),
        stays_valid: program.verify().is_ok(),
        output: options.output.as_deref(),
        tried: FxHashSet::default(),
        progress: ProgressBar::new_spinner(),
        best: source.text().to_string(),
    };
    reducer.shrink(program.rebuilt(&shrink::Edit::AsWritten.apply(tree)))?;
    reducer.progress.finish_and_clear();
    reducer.save()?;
    let (before, after) = (source.text().lines().count(), reducer.best.lines().count());
    note(&format!(
        "reduced {before} lines to {after} in {} tests\n",
        reducer.test.count
    ));
    Ok(reducer.best)
}

struct Reducer<'a> {
    driver: &'a Driver,
    test: Test,
    /// If the input is a dump, the pass that it says it follows.
    heading: Option<Option<&'a str>>,
    /// A valid input stays valid, or any rejection would pass for the failure.
    stays_valid: bool,
    output: Option<&'a Path>,
    tried: FxHashSet<String>,
    progress: ProgressBar,
    best: String,
}

impl Reducer<'_> {
    /// After a success it goes on at the same place, until a whole round finds nothing.
    fn shrink(&mut self, mut program: Program) -> Result<(), Failure> {
        let mut position = 0;
        loop {
            match self.improve(&program, position)? {
                Some((smaller, at)) => (program, position) = (smaller, at),
                None if position > 0 => position = 0,
                None => return Ok(()),
            }
        }
    }

    fn improve(
        &mut self,
        program: &Program,
        from: usize,
    ) -> Result<Option<(Program, usize)>, Failure> {
        let tree = program.tree().expect("it has a spec");
        let weight = weight(program, &self.text(program));
        for (position, edits) in shrink::edits(tree).enumerate().skip(from) {
            for edit in edits {
                let edited = program.rebuilt(&edit.apply(tree));
                if let Some(smaller) = self.attempt(edited, weight)? {
                    return Ok(Some((smaller, position)));
                }
            }
        }
        Ok(None)
    }

    fn attempt(&mut self, program: Program, limit: Weight) -> Result<Option<Program>, Failure> {
        let text = self.text(&program);
        let is_valid = || {
            self.driver
                .read(program.language(), &text)
                .and_then(|read| read.verify())
                .is_ok()
        };
        if weight(&program, &text) >= limit
            || !self.tried.insert(text.clone())
            || self.stays_valid && !catch_unwind(AssertUnwindSafe(is_valid)).unwrap_or(false)
        {
            return Ok(None);
        }
        self.progress.tick();
        if !self.test.fails_on(&text)? {
            return Ok(None);
        }
        let status = format!("test {}, lines: {}", self.test.count, text.lines().count());
        if self.progress.is_hidden() && text.lines().count() < self.best.lines().count() {
            note(&format!("{status}\n"));
        }
        self.progress.set_message(status);
        self.best = text;
        self.save()?;
        Ok(Some(program))
    }

    fn text(&self, program: &Program) -> String {
        match self.heading {
            Some(after) => dump::text(program, after),
            None => format!("{}\n", program.to_string().trim()),
        }
    }

    fn save(&self) -> anyhow::Result<()> {
        let save = |path| output::write(path, self.best.as_bytes(), false);
        self.output.map_or(Ok(()), save)
    }
}

/// Falls with every success, so the search ends.
type Weight = (Option<usize>, usize, u64);

fn weight(program: &Program, text: &str) -> Weight {
    (
        program.node_count(),
        text.len(),
        text.bytes().map(u64::from).sum(),
    )
}

struct Test {
    command: String,
    file: PathBuf,
    /// How it fails on the original. Any other way is another fault.
    status: Option<ExitStatus>,
    time: Duration,
    count: usize,
}

impl Test {
    fn calibrated(command: &str, file: PathBuf, original: &str) -> Result<Test, Failure> {
        let mut test = Test {
            command: command.to_string(),
            file,
            status: None,
            time: FIRST_LIMIT,
            count: 0,
        };
        let start = Instant::now();
        let first = test.run(original)?;
        test.status = first.status;
        test.time = start.elapsed() * 5 + Duration::from_secs(1);
        let problem = match test.status.map(|status| status.code()) {
            None => "does not end; give it a time limit of its own",
            Some(Some(0)) => "succeeds on the input, so there is no failure to keep",
            // The last is from the shell of Windows.
            Some(Some(126 | 127 | 9009)) => "cannot be run",
            Some(code) => {
                test.describe(code, &first.errors);
                return Ok(test);
            }
        };
        Err(Failure::Usage(format!("the test `{command}` {problem}")))
    }

    /// The user can then see at once if this is not the failure that they meant.
    fn describe(&self, code: Option<i32>, errors: &str) {
        let mut lines = errors.lines();
        let message = lines
            .clone()
            .rfind(|line| line.starts_with("error"))
            .or(lines.next());
        let status = self
            .status
            .map(|status| status.to_string())
            .unwrap_or_default();
        note(&format!(
            "keeping any failure with this {status}, such as: {}\n",
            message.unwrap_or("no message")
        ));
        if code == Some(2) {
            note(
                "warning: that status often means a wrong command line; write {} where the file goes\n",
            );
        }
    }

    fn fails_on(&mut self, text: &str) -> anyhow::Result<bool> {
        Ok(self.run(text)?.status == self.status)
    }

    fn run(&mut self, text: &str) -> anyhow::Result<Finished> {
        self.count += 1;
        temporary::write(&self.file, text.as_bytes())?;
        // What the command leaves there, such as a failing pass's input, goes with the folder.
        let scratch = temporary::folder()?;
        let mut command = Shell::HOST.command_on(&self.command, &self.file);
        command
            .env(temporary::VARIABLE, scratch.path())
            .stdout(Stdio::null());
        // Nobody can tell whether the test will read, and what is typed may be meant for the shell.
        let input = if std::io::stdin().is_terminal() {
            Replay::of_recorded()
        } else {
            Replay::default()
        };
        let run = limited::run(&mut command, input, self.time).context("cannot run the test")?;
        // A test that failed for want of that folder says nothing of the candidate.
        let code = run.status.and_then(|status| status.code());
        match temporary::cause_in(&run.errors, scratch.path()) {
            Some(cause) if code == Some(1) => Err(temporary::fault(cause)),
            _ => Ok(run),
        }
    }
}
