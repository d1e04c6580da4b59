//! The forms of the terminals that keep their text: a regular expression, or raw text between two marks.

use std::fmt;

use crate::{Cursor, Symbol};

pub enum TextForm {
    Regular(Automaton),
    Raw {
        open: &'static str,
        close: &'static str,
    },
}

/// A regular expression as `terminal!` compiles it. A set of states has one bit for each.
pub struct Automaton {
    /// For each state, the ranges of characters that it reads, and the states that can follow.
    pub states: &'static [(&'static [(char, char)], u128)],
    pub first: u128,
    pub last: u128,
}

impl Automaton {
    /// The length of the longest match at the start of `text`.
    fn longest(&self, text: &str) -> Option<usize> {
        let (mut live, mut longest) = (self.first, None);
        for (position, c) in text.char_indices() {
            let mut next = 0;
            for (state, (ranges, following)) in self.states.iter().enumerate() {
                if live >> state & 1 == 1 && ranges.iter().any(|&(low, high)| low <= c && c <= high)
                {
                    next |= following;
                    if self.last >> state & 1 == 1 {
                        longest = Some(position + c.len_utf8());
                    }
                }
            }
            live = next;
            if live == 0 {
                break;
            }
        }
        longest
    }
}

impl TextForm {
    pub const fn opening(&self) -> Option<&'static str> {
        match self {
            TextForm::Regular(_) => None,
            TextForm::Raw { open, .. } => Some(open),
        }
    }

    /// Takes `text` only if it would be read back.
    pub fn check(&self, text: &str) -> Option<Symbol> {
        let is_fit = match self {
            TextForm::Regular(automaton) => automaton.longest(text) == Some(text.len()),
            TextForm::Raw { close, .. } => format!("{text}{close}").find(close) == Some(text.len()),
        };
        is_fit.then(|| Symbol::new(text))
    }

    pub fn read(&self, input: &mut Cursor<'_>) -> Option<Symbol> {
        let here = input.rest();
        let (text, rest) = match self {
            TextForm::Regular(automaton) => {
                let (text, rest) = here.split_at(automaton.longest(here)?);
                (!input.cuts_word(text, rest)).then_some((text, rest))?
            }
            TextForm::Raw { open, close } => {
                let inside = here.strip_prefix(open)?;
                // The last line of a file may lack its line break.
                inside
                    .split_once(close)
                    .or((*close == "\n").then_some((inside, "")))?
            }
        };
        input.move_to(rest);
        Some(Symbol::new(text))
    }

    pub fn write(&self, text: Symbol, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            TextForm::Regular(_) => f.pad(text.as_str()),
            TextForm::Raw { open, close } => write!(f, "{open}{text}{close}"),
        }
    }
}
