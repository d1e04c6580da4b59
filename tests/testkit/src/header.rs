//! The comment lines at the top of a program that state its result.

use std::str::FromStr;

use anyhow::{Context, Error, Result, bail};

use crate::{Case, Rejection};

/// What a program says of itself. Any other comment line at the top is prose.
///
/// | Line | Meaning |
/// |---|---|
/// | `// args: 1 2` | the arguments of `main` |
/// | `// stdout: 12` | one line of output; together, all of it |
/// | `// stdout-range: 1 500` | one line of output for each integer from 1 to 500 |
/// | `// exit: 70` | the exit status; 0 if absent |
/// | `// stderr: text` | standard error holds this text |
/// | `// max-mb: 64` | the compiled program's peak resident memory |
/// | `// native-only` | too large a run for an interpreter |
/// | `// test-args: 1`, `// test-stdout: 2` | a second, small run of a benchmark |
/// | `// error: 3:19 a b` | rejected at line 3 (column 19), with the words `a` and `b` |
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Header {
    pub run: Case,
    pub test: Option<Case>,
    pub native_only: bool,
    pub error: Option<Rejection>,
}

impl FromStr for Header {
    type Err = Error;

    fn from_str(source: &str) -> Result<Self> {
        let mut header = Self::default();
        for comment in source.lines().map_while(|line| line.strip_prefix("//")) {
            let comment = comment.trim();
            header
                .add(comment)
                .with_context(|| format!("in the header line `{comment}`"))?;
        }
        Ok(header)
    }
}

impl Header {
    fn add(&mut self, comment: &str) -> Result<()> {
        self.native_only |= comment == "native-only";
        let Some((key, value)) = comment.split_once(':') else {
            return Ok(());
        };
        let value = value.trim();
        match key {
            "args" => self.run.args = words(value),
            "stdout" => push_line(&mut self.run, value),
            "stdout-range" => {
                let (first, last) = value.split_once(' ').context("expected two integers")?;
                for n in first.parse::<i64>()?..=last.parse()? {
                    push_line(&mut self.run, &n.to_string());
                }
            }
            "exit" => self.run.exit = value.parse()?,
            "stderr" => self.run.stderr.push(value.to_owned()),
            "max-mb" => self.run.max_mb = Some(value.parse()?),
            "test-args" => self.test.get_or_insert_default().args = words(value),
            "test-stdout" => push_line(self.test.get_or_insert_default(), value),
            "error" => self.error = Some(rejection(value)?),
            // A misspelt key would otherwise switch its check off unnoticed.
            _ if key.chars().all(|c| matches!(c, 'a'..='z' | '-' | '_')) => {
                bail!("unknown key `{key}`")
            }
            _ => {}
        }
        Ok(())
    }
}

fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}

fn push_line(case: &mut Case, line: &str) {
    case.stdout.push_str(line);
    case.stdout.push('\n');
}

fn rejection(text: &str) -> Result<Rejection> {
    let (place, rest) = text.split_once(' ').unwrap_or((text, ""));
    let (line, column) = match place.split_once(':') {
        Some((line, column)) => (line, Some(column.parse()?)),
        None => (place, None),
    };
    Ok(Rejection {
        line: line.parse()?,
        column,
        words: words(rest),
    })
}
