//! The syntax errors that are about a bracket.

use std::ops::Range;

use super::expected::{self, END, Expected};
use super::failure::Failure;
use super::tokens::{Tokens, closer_of, is_closer};
use crate::{Diagnostic, Span};

/// Says what was expected, and which bracket that concerns. `open` is the innermost one that is
/// known to be open; only for the first error are all of them known.
pub fn error(
    tokens: &Tokens<'_>,
    failure: &Failure,
    open: Option<&Range<usize>>,
    is_first: bool,
) -> Diagnostic {
    let (text, expected) = (tokens.text, &failure.expected);
    let plain = expected::error(tokens.lexicon, text, failure.position, expected);
    let found = tokens.next(failure.position).map(|bytes| &text[bytes]);
    let Some(open) = open else {
        return match found {
            Some(found @ (")" | "]" | "}")) if is_first && expected.contains(&END) => {
                Diagnostic::new(format!("this `{found}` closes nothing")).at(plain.span())
            }
            _ => plain,
        };
    };
    let (opener, place) = (&text[open.clone()], Span::new(open.clone()));
    let closer = closer_of(opener).unwrap_or_default();
    let wants_closer = expected.contains(&Expected::Token(closer));
    match found {
        None => Diagnostic::new(format!("this `{opener}` is never closed"))
            .at(place)
            .related(plain.span(), plain.message()),
        Some(found) if wants_closer && (expected.len() == 1 || is_closer(found)) => {
            plain.related(place, format!("this `{opener}` is still open"))
        }
        Some(_) => plain,
    }
}
