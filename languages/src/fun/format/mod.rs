//! The formatter. It changes only the space between tokens, so comments and notation stay.
//!
//! The parser says which gaps may become line breaks. Of the old layout, only blank lines count, and
//! whether a comment starts its line. That makes formatting idempotent.

mod writer;

use pass_macros_core::open::Variant;
use pass_macros_core::prelude::*;

use super::gaps::Gap;
use super::lexer::{Kind, Token, Tokens};
use super::parser::{Gaps, parse, parse_variant, parse_variant_with_gaps, parse_with_gaps};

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
    lay_out(&tokens, marked, |text| {
        parse(text).is_ok_and(|again| again.alpha_eq(&program))
    })
}

/// The same for a language that extends Fun, whose own productions are laid out by their notation.
pub fn format_variant(variant: &Variant, text: &str) -> Result<String> {
    let (program, tokens, marked) = parse_variant_with_gaps(variant, text, Some(Vec::new()))?;
    lay_out(&tokens, marked, |text| {
        parse_variant(variant, text).is_ok_and(|again| again.alpha_eq(&program))
    })
}

fn lay_out(tokens: &Tokens<'_>, marked: Gaps, is_same: impl Fn(&str) -> bool) -> Result<String> {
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
    let formatted = writer::write(tokens, &flat, &breaks);
    if !is_same(&formatted) {
        return Err(Diagnostic::new(
            "formatting would change this program, so it is left as it is",
        )
        .at(Span::NONE));
    }
    Ok(formatted)
}
