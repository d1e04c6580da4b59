//! Assembly text as it grows, with the source lines that it comes from.

use std::fmt::Write;
use std::ops::Range;

use pass_macros::{Source, Span};

use crate::{Assembly, Target};

/// Where the directives start that share a line with an instruction.
const DIRECTIVE_COLUMN: usize = 40;
/// How many characters of a source line a comment shows.
const QUOTED: usize = 100;

#[derive(Clone, Default)]
pub struct Listing {
    pub target: Target,
    text: String,
    /// The file that spans point into.
    source: Option<Source>,
    /// The source line that the code is being counted to.
    line: Option<usize>,
    /// Where the last line starts, if it is an instruction.
    instruction: Option<usize>,
    origins: Vec<(Range<usize>, Span)>,
}

impl Listing {
    pub fn new(target: Target, source: Option<Source>) -> Listing {
        let mut listing = Listing {
            target,
            text: Assembly::heading(target),
            ..Listing::default()
        };
        if !target.0.syntax.heading.is_empty() {
            listing.directive(target.0.syntax.heading);
        }
        if let Some(path) = source.as_ref().map(|source| quoted(source.path())) {
            listing.directive(&format!(".file {path}"));
            listing.directive(&format!(".file 1 {path}"));
        }
        Listing { source, ..listing }
    }

    /// Adds whole lines as they are.
    pub fn lines(&mut self, text: &str) {
        self.text += text;
        self.instruction = None;
    }

    pub fn label(&mut self, symbol: &str) {
        self.lines(&format!("{symbol}:\n"));
    }

    pub fn directive(&mut self, text: &str) {
        self.lines(&format!("    {text}\n"));
    }

    pub fn start_function(&mut self, symbol: &str, span: Span) {
        self.lines(&format!(
            "\n    .p2align 4\n    .type {symbol}, %function\n{symbol}:\n"
        ));
        self.directive(".cfi_startproc");
        self.line = None;
        self.locate(span);
    }

    /// What follows comes from no source file. A section of its own keeps the last line from covering it.
    pub fn start_runtime(&mut self) {
        self.lines("\n/* The runtime */\n    .section .text.runtime,\"ax\",%progbits\n");
        self.source = None;
    }

    pub fn instruction(&mut self, text: &str, span: Span) {
        self.locate(span);
        let start = self.text.len();
        self.text.extend(["    ", text, "\n"]);
        self.instruction = Some(start);
        if self.source.is_some() {
            self.origins.push((start..self.text.len(), span));
        }
    }

    /// Adds a directive on the line of the instruction that it is about.
    pub fn beside(&mut self, directive: &str) {
        let Some(start) = self.instruction else {
            return self.directive(directive);
        };
        self.text.pop();
        let padding = (start + DIRECTIVE_COLUMN).saturating_sub(self.text.len());
        self.text += &format!("{:padding$}; {directive}\n", "");
        if let Some(last) = self.origins.last_mut().filter(|last| last.0.start == start) {
            last.0.end = self.text.len();
        }
    }

    /// Tells debuggers and readers the source line, if it has changed.
    fn locate(&mut self, span: Span) {
        let line = self.source.as_ref().and_then(|source| source.line_of(span));
        if let Some((number, text)) = line.filter(|line| self.line != Some(line.0)) {
            let shown = text.trim().chars().take(QUOTED);
            let shown: String = shown
                .map(|c| if c.is_control() { ' ' } else { c })
                .collect();
            let (location, comment) = (format!(".loc 1 {number}"), self.target.0.syntax.comment);
            self.directive(&format!("{location:<12}{comment} {shown}"));
            self.line = Some(number);
        }
    }

    pub fn finish(self) -> Assembly {
        Assembly {
            target: self.target,
            origins: self.origins,
            text: self.text + "\n    .section .note.GNU-stack,\"\",%progbits\n",
        }
    }
}

/// The text as a string of the assembler's.
pub fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for byte in text.bytes() {
        match byte {
            b'\n' => quoted.push_str("\\n"),
            b' '..=b'~' if !b"\"\\".contains(&byte) => quoted.push(byte.into()),
            _ => write!(quoted, "\\{byte:03o}").expect("a string takes any text"),
        }
    }
    quoted + "\""
}
