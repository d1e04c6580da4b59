//! The message for a syntax error.

use std::collections::BTreeSet;

use crate::syntax::lexicon::{Lexicon, SIGNS, is_word_part};
use crate::syntax::terminal::TerminalInfo;
use crate::{Diagnostic, Span};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Expected {
    Token(&'static str),
    Kind(&'static str),
    /// By the name of its type.
    Terminal(&'static str),
    /// Raw text, by the name of its type and its opening mark.
    Raw(&'static str, &'static str),
}

pub const END: Expected = Expected::Kind("the end of the input");

impl Expected {
    pub fn terminal(terminal: &TerminalInfo) -> Expected {
        if let Some(opening) = terminal.opening {
            return Expected::Raw(terminal.name, opening);
        }
        terminal
            .description
            .map_or(Expected::Terminal(terminal.name), Expected::Kind)
    }

    fn describe(&self) -> String {
        match self {
            Expected::Token(token) => format!("`{token}`"),
            Expected::Kind(kind) => kind.to_string(),
            Expected::Terminal(name) | Expected::Raw(name, _) => {
                let article = if name.starts_with(['A', 'E', 'I', 'O']) {
                    "an"
                } else {
                    "a"
                };
                let spaced = |c: char| {
                    c.is_uppercase()
                        .then_some(' ')
                        .into_iter()
                        .chain(c.to_lowercase())
                };
                format!(
                    "{article} {}",
                    String::from_iter(name.chars().flat_map(spaced)).trim_start()
                )
            }
        }
    }
}

pub fn error(lexicon: &Lexicon, text: &str, position: usize, expected: &[Expected]) -> Diagnostic {
    let mut choices = Vec::from_iter(
        BTreeSet::from_iter(expected)
            .into_iter()
            .map(Expected::describe),
    );
    let last = choices.pop().unwrap_or_default();
    let choices = match choices.as_slice() {
        [] => last,
        others => format!("{} or {last}", others.join(", ")),
    };
    let Some(found) = first_token(lexicon, &text[position..]) else {
        let end = text.trim_end().len();
        return Diagnostic::new(format!("expected {choices}, found the end of the input"))
            .at(Span::new(end..end));
    };
    let is_word = found.starts_with(|c: char| is_word_part(c) && !c.is_numeric());
    let wants_name = expected.contains(&Expected::Kind("a name"));
    let message = if wants_name && is_word && lexicon.words.is_some() && !lexicon.is_keyword(found)
    {
        let case = if found.starts_with(char::is_uppercase) {
            "starts"
        } else {
            "does not start"
        };
        format!("expected {choices}, found `{found}`, which {case} with a capital")
    } else if wants_name && is_word {
        format!("expected {choices}, found the keyword `{found}`")
    } else {
        format!("expected {choices}, found `{found}`")
    };
    Diagnostic::new(message).at(Span::new(position..position + found.len()))
}

pub fn first_token<'a>(lexicon: &Lexicon, text: &'a str) -> Option<&'a str> {
    let word = text.len() - text.trim_start_matches(|c| lexicon.is_word_part(c)).len();
    let signs = SIGNS.iter().filter(|sign| text.starts_with(sign.1));
    let sign = signs.map(|sign| sign.1.len()).max().unwrap_or(0);
    Some(&text[..text.chars().next()?.len_utf8().max(word).max(sign)])
}
