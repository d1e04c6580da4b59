//! Splits a text into tokens, roughly, to see what led up to an error. The parser itself needs no such list.

use std::ops::Range;

use super::expected::{Expected, first_token};
use crate::Cursor;
use crate::syntax::lexicon::{Lexicon, is_blank};
use crate::syntax::terminal::{CHARACTER, STRING, TerminalInfo};

const BRACKETS: [(&str, &str); 4] = [("(", ")"), ("[", "]"), ("{", "}"), ("⟨", "⟩")];

pub fn closer_of(token: &str) -> Option<&'static str> {
    let pair = BRACKETS.iter().find(|(open, _)| *open == token);
    pair.map(|(_, close)| *close)
}

pub fn is_closer(token: &str) -> bool {
    BRACKETS.iter().any(|(_, close)| *close == token)
}

pub struct Tokens<'a> {
    pub text: &'a str,
    pub lexicon: &'a Lexicon,
    pub terminals: &'a [&'static TerminalInfo],
}

/// What the parser read before an error.
#[derive(Default)]
pub struct Survey {
    pub tokens: usize,
    /// Whether one of them is a closing bracket or a `;`.
    pub has_ending: bool,
    /// The brackets that are still open, the innermost last.
    pub open: Vec<Range<usize>>,
    /// The first string that seems to have taken the start of another for its end.
    pub runaway: Option<Range<usize>>,
}

impl Tokens<'_> {
    pub fn survey(&self, read: Range<usize>) -> Survey {
        let mut survey = Survey::default();
        let mut position = read.start;
        while let Some(bytes) = self.next(position).filter(|next| next.start < read.end) {
            let token = &self.text[bytes.clone()];
            position = bytes.end;
            survey.tokens += 1;
            survey.has_ending |= is_closer(token) || token == ";";
            let innermost = survey.open.last().map(|open| &self.text[open.clone()]);
            // `⟨` is left out, since `>` can close it.
            if token != "⟨" && closer_of(token).is_some_and(|end| self.lexicon.has_token(end)) {
                survey.open.push(bytes);
            } else if innermost.is_some() && token != "⟩" && is_closer(token) {
                survey.open.pop();
            } else if token.starts_with('"')
                && token.contains('\n')
                && self.seems_to_open(bytes.end, read.end)
            {
                survey.runaway.get_or_insert(bytes);
            }
        }
        survey
    }

    /// Whether the quote before `position` looks like the start of a string.
    fn seems_to_open(&self, position: usize, error: usize) -> bool {
        let line = self.text[position..].lines().next().unwrap_or_default();
        let quotes = line.matches('"').count() - line.matches("\\\"").count();
        let touches = line.starts_with(|c| !is_blank(c) && !")]},;".contains(c));
        quotes % 2 == 1 && (touches || error <= position + line.len())
    }

    /// Whether one of these is a user's terminal that may have several tokens, as `Pair[a, b]` has.
    /// The grammar does not know its parts, so nothing can be read from the middle of one.
    pub fn may_be_in_terminal(&self, expected: &[Expected]) -> bool {
        let mut terminals = self.terminals.iter();
        terminals.any(|each| each.is_hand_written && expected.contains(&Expected::terminal(each)))
    }

    /// The first token from `position` on.
    pub fn next(&self, position: usize) -> Option<Range<usize>> {
        let mut input = Cursor::new(self.text, self.lexicon);
        input.position = position;
        input.position = input.start();
        let (start, rest) = (input.position, input.rest());
        let plain = start + first_token(self.lexicon, rest)?.len();
        let end = self.raw_end(input).or_else(|| self.quoted_end(input));
        Some(start..end.unwrap_or(plain))
    }

    fn raw_end(&self, mut input: Cursor<'_>) -> Option<usize> {
        let rest = input.rest();
        let is_here = |opening: &str| rest.starts_with(opening);
        let mut terminals = self.terminals.iter();
        let raw = terminals.find(|each| each.opening.is_some_and(is_here))?;
        (raw.parse)(&mut input).map(|_| input.position)
    }

    fn quoted_end(&self, mut input: Cursor<'_>) -> Option<usize> {
        let has = |kind| (self.terminals.iter()).any(|each| each.description == Some(kind));
        let (start, rest) = (input.position, input.rest());
        let quote = match rest.chars().next()? {
            quote @ ('"' | '`') => quote,
            '\'' if has(CHARACTER) => '\'',
            _ => return None,
        };
        if self.lexicon.has_token(&rest[..1]) {
            return None;
        }
        input.quoted(quote)?;
        let is_one_line = !self.text[start..input.position].contains('\n');
        (is_one_line || quote == '"' && has(STRING)).then_some(input.position)
    }
}
