//! Compiles a terminal's regular expression to a table, so that the core crate needs no library for it.
//!
//! This is Glushkov's construction: one state for each character or class in the expression.

mod parse;

use proc_macro2::TokenStream;
use quote::quote;
use syn::LitStr;
use syn::parse::ParseStream;

use parse::{Class, Regular};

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
struct States(Vec<(Class, u128)>);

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
    fn add(&mut self, regular: &Regular) -> Result<Part, String> {
        Ok(match regular {
            Regular::Class(_) if self.0.len() == MOST_STATES => {
                return Err(format!(
                    "has more than {MOST_STATES} characters and classes; split it, or implement `Terminal`"
                ));
            }
            Regular::Class(class) => {
                let state = 1 << self.0.len();
                self.0.push((class.clone(), 0));
                Part {
                    first: state,
                    last: state,
                    can_be_empty: false,
                }
            }
            Regular::Sequence(items) => {
                let mut whole = EMPTY;
                for item in items {
                    let next = self.add(item)?;
                    whole = self.join(whole, next);
                }
                whole
            }
            Regular::Either(left, right) => {
                let (left, right) = (self.add(left)?, self.add(right)?);
                Part {
                    first: left.first | right.first,
                    last: left.last | right.last,
                    can_be_empty: left.can_be_empty || right.can_be_empty,
                }
            }
            Regular::Repeat(item, least, most) => {
                let (mut whole, copies) = (EMPTY, most.unwrap_or(*least).max(1));
                for copy in 1..=copies {
                    let mut next = self.add(item)?;
                    next.can_be_empty |= copy > *least;
                    if copy == copies && most.is_none() {
                        self.join(next, next);
                    }
                    whole = self.join(whole, next);
                }
                whole
            }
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
