//! Collects mistakes, so that expansion can go on and each is reported once.

use std::cell::RefCell;

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;

#[derive(Default)]
pub struct Errors(RefCell<Vec<syn::Error>>);

impl Errors {
    pub fn at(&self, tokens: impl ToTokens, message: impl Into<String>) {
        self.push(syn::Error::new_spanned(tokens, message.into()));
    }

    pub fn at_span(&self, span: Span, message: impl Into<String>) {
        self.push(syn::Error::new(span, message.into()));
    }

    pub fn push(&self, error: syn::Error) {
        let mut errors = self.0.borrow_mut();
        if !errors
            .iter()
            .any(|earlier| earlier.to_string() == error.to_string())
        {
            errors.push(error);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.borrow().is_empty()
    }
}

impl ToTokens for Errors {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.0.borrow().iter().map(syn::Error::to_compile_error));
    }
}

pub fn nearest<T: ToString>(word: &str, candidates: impl IntoIterator<Item = T>) -> Option<String> {
    let distance = |other: &str| strsim::osa_distance(&word.to_lowercase(), &other.to_lowercase());
    let scored = candidates
        .into_iter()
        .map(|each| each.to_string())
        .map(|each| (distance(&each), each));
    let (distance, candidate) = scored.min()?;
    (distance <= word.chars().count().div_ceil(4)).then_some(candidate)
}

/// The end of a message about an unknown `word`: the nearest candidate, or else all of them.
pub fn suggestion<T: ToString>(
    word: impl ToString,
    candidates: impl IntoIterator<Item = T>,
) -> String {
    let candidates: Vec<String> = candidates
        .into_iter()
        .map(|each| each.to_string())
        .collect();
    match nearest(&word.to_string(), &candidates) {
        Some(candidate) => format!("did you mean `{candidate}`?"),
        None if candidates.is_empty() => "there are none".to_string(),
        None => format!("write one of `{}`", candidates.join("`, `")),
    }
}
