//! The syntax errors that lie within one token: a string, a character, a comment, raw text or a number.

use std::ops::Range;

use super::expected::Expected;
use crate::syntax::float::after_decimal;
use crate::syntax::lexicon::Lexicon;
use crate::syntax::quoting::{Flaw, unquote};
use crate::syntax::terminal::{CHARACTER, NUMBER, STRING};
use crate::{Diagnostic, Span};

/// What is wrong with the token at `position`, if it starts as an expected one does.
pub fn flaw(
    lexicon: &Lexicon,
    text: &str,
    position: usize,
    expected: &[Expected],
) -> Option<Diagnostic> {
    let here = &text[position..];
    let error = |message: &str, bytes: Range<usize>| {
        Diagnostic::new(message).at(Span::new(position + bytes.start..position + bytes.end))
    };
    if let Some(comment) = lexicon.words.and_then(|words| words.comment_at(here)) {
        let error = error("this comment does not end", 0..comment.open.len());
        return Some(error.help(format!("close it with `{}`", comment.close?)));
    }
    for each in expected {
        if let Expected::Raw(_, opening) = each
            && here.starts_with(opening)
        {
            return Some(error("this text does not end", 0..opening.len()));
        }
    }
    let expects = |kind| expected.contains(&Expected::Kind(kind));
    let (quote, noun) = match here.chars().next()? {
        '"' if expects(STRING) => ('"', "string"),
        '\'' if expects(CHARACTER) => ('\'', "character"),
        '`' if expects("a name") || expected.contains(&Expected::Terminal("Symbol")) => {
            ('`', "name in quotes")
        }
        '-' | '0'..='9' if expects(NUMBER) => {
            let rest = after_decimal(here.strip_prefix('-').unwrap_or(here));
            let number = &here[..here.len() - rest.len()];
            let message = format!("the number `{number}` is out of range");
            let is_too_large = number.parse().is_ok_and(f64::is_infinite);
            return is_too_large.then(|| error(&message, 0..number.len()));
        }
        _ => return None,
    };
    match unquote(&here[1..], quote) {
        Err(Flaw::NoEnd) => Some(error(&format!("this {noun} does not end"), 0..1)),
        Err(Flaw::Escape(bytes)) => Some(
            error("this escape is not valid", bytes.start + 1..bytes.end + 1).help(
                r#"the escapes are \n \r \t \0 \\ \" \', \x00 to \x7f, and \u{3bb} and the like"#,
            ),
        ),
        Ok((_, rest)) => (quote == '\'').then(|| {
            error(
                "these quotes must hold exactly one character",
                0..here.len() - rest.len(),
            )
        }),
    }
}
