//! The last language of the pipeline.

use std::fmt;
use std::ops::Range;

use pass_macros::{Language, Result, Span};

use crate::Target;

const HEADING: [&str; 2] = ["/* target: ", " */"];

/// A whole program, with its runtime, as text for the GNU assembler.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assembly {
    pub(crate) target: Target,
    pub(crate) text: String,
    pub(crate) origins: Vec<(Range<usize>, Span)>,
}

impl Assembly {
    /// The first line, by which the text is read back for the same target.
    pub(crate) fn heading(target: Target) -> String {
        format!("{}{target}{}\n", HEADING[0], HEADING[1])
    }
}

impl fmt::Display for Assembly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Language for Assembly {
    const NAME: &'static str = "asm";

    /// Text that names no target is for the host.
    fn read(text: &str) -> Result<Assembly> {
        let line = text
            .trim_start()
            .lines()
            .next()
            .unwrap_or_default()
            .trim_end();
        let name = line
            .strip_prefix(HEADING[0])
            .and_then(|rest| rest.strip_suffix(HEADING[1]));
        let target = name.map(|name| {
            let start = text.len() - text.trim_start().len() + HEADING[0].len();
            Target::of(name).map_err(|error| error.at(Span::new(start..start + name.len())))
        });
        Ok(Assembly {
            target: target.transpose()?.unwrap_or_default(),
            text: text.to_string(),
            origins: Vec::new(),
        })
    }

    fn origins(&self) -> Vec<(Range<usize>, Span)> {
        self.origins.clone()
    }
}
