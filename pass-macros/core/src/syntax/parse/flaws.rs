//! The syntax errors that lie within one token: a string, a character, a comment, raw text or a number.

use std::ops::Range;

use super::expected::Expected;
use super::failure::Failure;
use super::recover::Mistake;
use crate::syntax::float::after_decimal;
use crate::syntax::lexicon::{Lexicon, is_word_part};
use crate::syntax::quoting::{Flaw, closing_quote, unquote};
use crate::syntax::terminal::{CHARACTER, NUMBER, STRING};
use crate::{Diagnostic, Span};

const ESCAPES: &str =
    r#"the escapes are \n \r \t \0 \\ \" \', \x00 to \x7f, and \u{3bb} and the like"#;

/// What is wrong with the token at which the parser failed, if it starts as an expected one does.
pub fn flaw(lexicon: &Lexicon, text: &str, failure: &Failure) -> Option<Mistake> {
    let (start, expected) = (failure.position, &failure.expected);
    let here = &text[start..];
    if let Some(comment) = lexicon.words.and_then(|words| words.comment_at(here)) {
        let opening = start..start + comment.open.len();
        let error = error("this comment does not end", opening);
        let error = error.help(format!("close it with `{}`", comment.close?));
        return Some(Mistake { error, end: None });
    }
    for each in expected {
        if let Expected::Raw(_, opening) = each
            && here.starts_with(opening)
        {
            let error = error("this text does not end", start..start + opening.len());
            return Some(Mistake { error, end: None });
        }
    }
    let expects = |kind| expected.contains(&Expected::Kind(kind));
    match here.chars().next()? {
        '"' if expects(STRING) => in_quotes(text, start, '"', "string"),
        '\'' if expects(CHARACTER) => in_quotes(text, start, '\'', "character"),
        '`' if expects("a name") || expected.contains(&Expected::Terminal("Symbol")) => {
            in_quotes(text, start, '`', "name in quotes")
        }
        '-' | '0'..='9' if expects(NUMBER) => out_of_range(text, start),
        _ => None,
    }
}

/// For a `string` that ended only because another starts on a later line.
pub fn runaway(text: &str, string: Range<usize>) -> Mistake {
    let Mistake { error, end } = without_end(text, string.start, "string");
    let last_quote = Span::new(string.end - 1..string.end);
    let error = error.related(last_quote, "this quote seems to start another");
    Mistake { error, end }
}

fn error(message: &str, bytes: Range<usize>) -> Diagnostic {
    Diagnostic::new(message).at(Span::new(bytes))
}

fn without_end(text: &str, start: usize, noun: &str) -> Mistake {
    Mistake {
        error: error(&format!("this {noun} does not end"), start..start + 1),
        end: text[start..].find('\n').map(|line| start + line),
    }
}

fn in_quotes(text: &str, start: usize, quote: char, noun: &str) -> Option<Mistake> {
    let inside = &text[start + 1..];
    let is_on_line = |length: usize| !inside[..length].contains('\n');
    let length = closing_quote(inside, quote);
    let Some(length) = length.filter(|&length| quote == '"' || is_on_line(length)) else {
        return Some(without_end(text, start, noun));
    };
    let end = start + length + 2;
    let error = match unquote(inside, quote) {
        Err(Flaw::Escape(bytes)) => {
            let message = format!(
                "the escape `{}` is not valid",
                inside[bytes.clone()].trim_end()
            );
            error(&message, start + 1 + bytes.start..start + 1 + bytes.end).help(ESCAPES)
        }
        _ if quote == '\'' => error("these quotes must hold exactly one character", start..end),
        _ => return None,
    };
    let end = Some(end);
    Some(Mistake { error, end })
}

fn out_of_range(text: &str, start: usize) -> Option<Mistake> {
    let here = &text[start..];
    let digits = here.strip_prefix('-').unwrap_or(here);
    let rest = after_decimal(digits);
    let number = &here[..here.len() - rest.len()];
    // As in `n-1`, where the sign is not the number's.
    let follows_operand = text[..start].ends_with(|c| is_word_part(c) || c == ')');
    let is_integer = !number.contains(['.', 'e', 'E']);
    let is_wrong = match number.parse::<f64>() {
        Ok(_) if rest.starts_with(is_word_part) || follows_operand && here != digits => false,
        Ok(value) => is_integer || value.is_infinite(),
        Err(_) => false,
    };
    let end = start + number.len();
    is_wrong.then(|| Mistake {
        error: error(
            &format!("the number `{number}` is out of range"),
            start..end,
        ),
        end: Some(end),
    })
}
