//! The leaves of the languages after instruction selection.

use std::fmt;

use pass_macros::{Cursor, Terminal, terminal};

/// An instruction's name, as its target's assembler spells it: `movq`, `b.eq`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mnemonic(pub &'static str);

/// A register of the processor, by its name: `%rax`, `%x0`, `%a0`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Physical(pub &'static str);

terminal! {
    /// Which bits of an address are meant, where it takes two instructions to build one.
    pub enum Part { Whole = "whole", Upper = "upper", Lower = "lower" } omit Whole
}

impl fmt::Display for Mnemonic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl Terminal for Mnemonic {
    const DESCRIPTION: Option<&'static str> = Some("an instruction");

    fn parse(input: &mut Cursor<'_>) -> Option<Mnemonic> {
        let mut word = input.word()?;
        if input.token(".") {
            word = format!("{word}.{}", input.word()?).into();
        }
        Some(Mnemonic(word.as_str()))
    }
}

impl fmt::Display for Physical {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "%{}", self.0)
    }
}

impl Terminal for Physical {
    const DESCRIPTION: Option<&'static str> = Some("a register");

    fn parse(input: &mut Cursor<'_>) -> Option<Physical> {
        input.token("%").then_some(())?;
        Some(Physical(input.word()?.as_str()))
    }
}
