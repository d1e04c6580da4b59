//! Writes the assembler's input, with what debuggers and readers need beside the code.

use std::fmt::Write;
use std::ops::Range;

use pass_macros::Source;
use pass_macros::prelude::*;

use super::code::{Code, Filler};
use super::layout::{self, Piece};
use super::symbols::Symbols;
use crate::{Assembly, Machine, Target};

/// Where the directives start that share a line with an instruction.
const DIRECTIVE_COLUMN: usize = 36;
/// How many characters of a source line a comment shows.
const QUOTED: usize = 100;

pub struct Listing {
    target: Target,
    text: String,
    /// The file that spans point into, until the runtime starts.
    source: Option<Source>,
    /// The line that the code is being counted to.
    line: Option<usize>,
    origins: Vec<(Range<usize>, Span)>,
}

impl Listing {
    pub fn new(target: Target, source: Option<Source>) -> Listing {
        let mut listing = Listing {
            target,
            text: Assembly::heading(target),
            source,
            line: None,
            origins: Vec::new(),
        };
        listing.indent(target.0.heading);
        if let Some(source) = &listing.source {
            let path = escaped(source.path());
            listing.indent(&format!(".file \"{path}\"\n.file 1 \"{path}\""));
        }
        listing.indent(".text");
        listing
    }

    pub fn function(&mut self, filler: &Filler<'_>) {
        let symbol = &filler.function.symbol;
        self.text += &format!("\n    .p2align 4\n    .type {symbol}, %function\n{symbol}:\n");
        self.indent(".cfi_startproc");
        self.line = None;
        self.code(&filler.prologue());
        for Piece { label, code } in layout::function(filler) {
            if let Some(label) = label {
                self.text += &format!("{label}:\n");
            }
            let code = code.iter().filter(|code| code.lines().next().is_some());
            code.for_each(|code| self.code(code));
        }
        self.indent(&format!(".cfi_endproc\n.size {symbol}, . - {symbol}"));
    }

    fn code(&mut self, code: &Code) {
        let line = self
            .source
            .as_ref()
            .and_then(|source| source.line_of(code.span));
        if let Some((number, text)) = line.filter(|line| self.line != Some(line.0)) {
            let quoted = text.trim().chars().take(QUOTED);
            let quoted: String = quoted
                .map(|c| if c.is_control() { ' ' } else { c })
                .collect();
            let (location, comment) = (format!(".loc 1 {number}"), self.target.0.comment);
            self.text += &format!("    {location:<12}{comment} {quoted}\n");
            self.line = Some(number);
        }
        let start = self.text.len();
        self.indent(&code.text);
        if self.source.is_some() {
            self.origins.push((start..self.text.len(), code.span));
        }
    }

    fn indent(&mut self, code: &str) {
        for line in code.lines().filter(|line| !line.is_empty()) {
            match line.split_once("; .cfi") {
                Some((instruction, directives)) => {
                    self.text +=
                        &format!("    {instruction:<DIRECTIVE_COLUMN$}; .cfi{directives}\n");
                }
                None if line.ends_with(':') => self.text.extend([line, "\n"]),
                None => self.text.extend(["    ", line, "\n"]),
            }
        }
    }

    /// A section of its own keeps the last source line from covering it.
    pub fn start_runtime(&mut self) {
        self.text += "\n/* The runtime */\n    .section .text.runtime,\"ax\",%progbits\n";
        self.source = None;
    }

    #[matching(Machine)]
    pub fn data(&mut self, data: &Data, symbols: &Symbols) -> Result<()> {
        let word = |word: &Operand| match word {
            Constant(n) => Ok(format!("    .quad {n}\n")),
            Address(label) => Ok(format!("    .quad {}\n", symbols.get(label))),
            Value(x) => fail!("`{x}` is not a constant"),
        };
        let (section, name, contents) = match data {
            Zeroes(name, bytes) => (".bss", name, format!("    .skip {}\n", bytes.max(1))),
            Text(name, text) => (
                ".data",
                name,
                format!("    .asciz \"{}\"\n", escaped(&text)),
            ),
            Words(name, words) => (
                ".data",
                name,
                words.iter().map(word).collect::<Result<_>>()?,
            ),
        };
        let symbol = symbols.get(name);
        self.text += &format!("\n    {section}\n    .balign 8\n{symbol}:\n{contents}");
        Ok(())
    }

    pub fn preamble(&mut self) {
        self.text.extend(["\n", self.target.0.preamble]);
    }

    pub fn finish(self) -> Assembly {
        Assembly {
            target: self.target,
            origins: self.origins,
            text: self.text + "\n    .section .note.GNU-stack,\"\",%progbits\n",
        }
    }
}

fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for byte in text.bytes() {
        match byte {
            b'\n' => escaped.push_str("\\n"),
            b' '..=b'~' if !b"\"\\".contains(&byte) => escaped.push(byte.into()),
            _ => write!(escaped, "\\{byte:03o}").expect("a string takes any text"),
        }
    }
    escaped
}
