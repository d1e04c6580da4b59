//! Compiles a terminal's regular expression to a table, so that the core crate needs no library for it.
//!
//! This is Glushkov's construction: one state for each character or class in the expression.

mod parse;

use proc_macro2::TokenStream;
use quote::quote;
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use syn::LitStr;
use syn::parse::ParseStream;

/// A set of states is a `u128`.
const MOST_STATES: usize = 128;

pub fn expand(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let text: LitStr = input.parse()?;
    let refuse = |problem: String| {
        syn::Error::new(text.span(), format!("this regular expression {problem}"))
    };
    let mut states = States::default();
    let regular = parse::parse(&text.value()).map_err(refuse)?;
    let Part {
        first,
        last,
        can_be_empty,
    } = states.add(&regular).map_err(refuse)?;
    if can_be_empty {
        return Err(refuse(
            "matches the empty text; make it read something, and write the field as `T?`"
                .to_string(),
        ));
    }
    let states = states.0.iter().map(|(class, following)| {
        let ranges = class.iter().map(|(low, high)| quote!((#low, #high)));
        quote!((&[#(#ranges),*], #following))
    });
    Ok(quote!(Automaton { states: &[#(#states),*], first: #first, last: #last }))
}

/// Each with the set of those that can follow it.
#[derive(Default)]
struct States(Vec<(Ranges, u128)>);

/// Of characters, with both ends.
type Ranges = Vec<(char, char)>;

/// The states at which a part of the expression can start and end.
#[derive(Clone, Copy)]
struct Part {
    first: u128,
    last: u128,
    can_be_empty: bool,
}

const EMPTY: Part = Part {
    first: 0,
    last: 0,
    can_be_empty: true,
};

impl States {
    fn add(&mut self, regular: &Hir) -> Result<Part, String> {
        match regular.kind() {
            HirKind::Empty => Ok(EMPTY),
            HirKind::Literal(bytes) => {
                let text = String::from_utf8_lossy(&bytes.0);
                text.chars().try_fold(EMPTY, |whole, c| {
                    let next = self.state(vec![(c, c)])?;
                    Ok(self.join(whole, next))
                })
            }
            HirKind::Class(Class::Unicode(class)) => {
                self.state(class.iter().map(|range| (range.start(), range.end())).collect())
            }
            // These are ASCII, since an expression may match only valid text.
            HirKind::Class(Class::Bytes(class)) => {
                self.state(class.iter().map(|range| (range.start().into(), range.end().into())).collect())
            }
            HirKind::Look(_) => Err(
                r"has an anchor such as `^`, `$` or `\b`; a terminal needs none".to_string(),
            ),
            HirKind::Capture(group) => self.add(&group.sub),
            HirKind::Concat(items) => items.iter().try_fold(EMPTY, |whole, item| {
                let next = self.add(item)?;
                Ok(self.join(whole, next))
            }),
            HirKind::Alternation(items) => {
                let nothing = Part { can_be_empty: false, ..EMPTY };
                items.iter().try_fold(nothing, |whole, item| {
                    let next = self.add(item)?;
                    Ok(Part {
                        first: whole.first | next.first,
                        last: whole.last | next.last,
                        can_be_empty: whole.can_be_empty || next.can_be_empty,
                    })
                })
            }
            HirKind::Repetition(Repetition { greedy: false, .. }) => Err(
                r#"has a lazy repetition, but its longest match is read; for text up to a mark, write `"<<" .. ">>"`"#.to_string(),
            ),
            HirKind::Repetition(Repetition { min, max, sub, .. }) => {
                let (mut whole, copies) = (EMPTY, max.unwrap_or(*min).max(1));
                for copy in 1..=copies {
                    let mut next = self.add(sub)?;
                    next.can_be_empty |= copy > *min;
                    if copy == copies && max.is_none() {
                        self.join(next, next);
                    }
                    whole = self.join(whole, next);
                }
                Ok(whole)
            }
        }
    }

    fn state(&mut self, ranges: Ranges) -> Result<Part, String> {
        if self.0.len() == MOST_STATES {
            return Err(format!(
                "has more than {MOST_STATES} characters and classes; split it, or implement `Terminal`"
            ));
        }
        let state = 1 << self.0.len();
        self.0.push((ranges, 0));
        Ok(Part {
            first: state,
            last: state,
            can_be_empty: false,
        })
    }

    /// Lets `right` follow `left`.
    fn join(&mut self, left: Part, right: Part) -> Part {
        for (state, (_, following)) in self.0.iter_mut().enumerate() {
            if left.last >> state & 1 == 1 {
                *following |= right.first;
            }
        }
        Part {
            first: left.first | if left.can_be_empty { right.first } else { 0 },
            last: right.last | if right.can_be_empty { left.last } else { 0 },
            can_be_empty: left.can_be_empty && right.can_be_empty,
        }
    }
}
