//! Stated results, and how an actual one is held against them.

use std::num::NonZeroUsize;

use anyhow::{Context, Result, bail, ensure};

use crate::{MB, Outcome, Program};

/// One run of a program: its arguments and what must come of them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Case {
    pub args: Vec<String>,
    pub stdout: String,
    pub exit: u8,
    /// Texts that standard error must hold.
    pub stderr: Vec<String>,
    pub max_mb: Option<u64>,
}

impl Case {
    /// Checks a run of the compiled program.
    pub fn check(&self, outcome: &Outcome) -> Result<()> {
        self.check_output(outcome)?;
        if let Some(max_mb) = self.max_mb {
            ensure!(
                outcome.peak_bytes <= max_mb * MB,
                "peak memory is {} MB, above the stated {max_mb} MB",
                outcome.peak_bytes.div_ceil(MB)
            );
        }
        Ok(())
    }

    /// Checks all but the memory bound, which does not hold for an interpreter.
    pub fn check_output(&self, outcome: &Outcome) -> Result<()> {
        outcome.expect_exit(self.exit)?;
        same_output(&self.stdout, &outcome.stdout)?;
        for text in &self.stderr {
            let stderr = &outcome.stderr;
            ensure!(stderr.contains(text), "stderr lacks `{text}`:\n{stderr}");
        }
        Ok(())
    }
}

/// Fails with the first line that differs, since outputs can be long.
pub fn same_output(expected: &str, actual: &str) -> Result<()> {
    let show = |line: Option<&str>| line.map_or("the end".to_owned(), |line| format!("{line:?}"));
    let mut expected = expected.split_inclusive('\n');
    let mut actual = actual.split_inclusive('\n');
    let mut line = 1;
    loop {
        match (expected.next(), actual.next()) {
            (None, None) => return Ok(()),
            (e, a) if e == a => line += 1,
            (e, a) => bail!(
                "output line {line}: expected {}, found {}",
                show(e),
                show(a)
            ),
        }
    }
}

/// Where the compiler must point when it rejects a program, and what it must say.
#[derive(Clone, Debug, PartialEq)]
pub struct Rejection {
    pub line: NonZeroUsize,
    pub column: Option<usize>,
    pub words: Vec<String>,
}

impl Rejection {
    /// Checks a run of the compiler that was given `program.path`.
    pub fn check(&self, program: &Program, outcome: &Outcome) -> Result<()> {
        outcome.expect_exit(1)?;
        let stderr = &outcome.stderr;
        let path = program.path.display().to_string();

        let place = format!("{path}:{}:", self.line);
        let Some(column) = stderr.split(&place).nth(1).and_then(leading_number) else {
            bail!("the message does not point at {place}COLUMN:\n{stderr}");
        };
        if let Some(stated) = self.column {
            ensure!(column == stated, "expected column {stated}:\n{stderr}");
        }

        let quoted = program.source.lines().nth(self.line.get() - 1);
        let quoted = quoted.context("the stated line is past the end")?.trim();
        ensure!(
            stderr.contains(quoted),
            "the message does not show the source line:\n{stderr}"
        );

        // The path and the quoted line hold most of the words whatever the message says.
        let message = stderr.replace(&path, "").replacen(quoted, "", 1);
        for word in &self.words {
            ensure!(
                message.contains(word),
                "the message lacks `{word}` outside the source line:\n{stderr}"
            );
        }
        Ok(())
    }
}

fn leading_number(text: &str) -> Option<usize> {
    text.split(|c: char| !c.is_ascii_digit())
        .next()?
        .parse()
        .ok()
}
