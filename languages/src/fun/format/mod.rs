//! The formatter. It changes only the space between tokens, so comments and notation stay.
//!
//! The parser says which gaps may become line breaks. Of the old layout, only blank lines count, and
//! whether a comment starts its line. That makes formatting idempotent.

mod writer;

use pass_macros_core::prelude::*;

use super::gaps::Gap;
use super::lexer::{Kind, Token};
use super::parser::{parse, parse_with_gaps};

/// The gap between two tokens of which the parser says nothing.
fn usual_gap(before: Token<'_>, after: Token<'_>) -> Gap {
    let is_tight = matches!(before.text, "(" | "[" | "." | "\\")
        || matches!(after.text, "," | ";" | ")" | "]" | "." | ":")
        || after.kind == Kind::ColonCns;
    if is_tight { Gap::Tight } else { Gap::Space }
}

/// The source text in its standard layout.
pub fn format(text: &str) -> Result<String> {
    let (program, tokens, marked) = parse_with_gaps(text)?;
    let usual = |index: usize| usual_gap(tokens.get(index.saturating_sub(1)), tokens.get(index));
    let mut flat: Vec<Gap> = (0..tokens.count()).map(usual).collect();
    let mut breaks = vec![None; tokens.count()];
    for (index, gap) in marked
        .into_iter()
        .chain([(0, Gap::Item), (tokens.count() - 1, Gap::Item)])
    {
        match gap {
            Gap::Tight | Gap::Space => flat[index] = gap,
            _ => breaks[index] = Some(gap),
        }
    }
    let formatted = writer::write(&tokens, &flat, &breaks);
    if !parse(&formatted).is_ok_and(|again| again.alpha_eq(&program)) {
        return Err(Diagnostic::new(
            "formatting would change this program, so it is left as it is",
        )
        .at(Span::NONE));
    }
    Ok(formatted)
}
