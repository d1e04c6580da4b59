//! Identifiers that the macros make from the names in a spec.

use proc_macro2::Span;
use syn::Ident;

/// `word` as an identifier: raw if it is a keyword, and with `_` where Rust has no raw form.
pub fn identifier(word: &str, span: Span) -> Ident {
    match word {
        "crate" | "self" | "super" => Ident::new(&format!("{word}_"), span),
        _ if word.is_empty() || word.starts_with(char::is_numeric) => {
            Ident::new(&format!("__{word}"), span)
        }
        // `syn` does not know that edition 2024 reserves `gen`.
        _ if word == "gen" || syn::parse_str::<Ident>(word).is_err() => Ident::new_raw(word, span),
        _ => Ident::new(word, span),
    }
}

/// A variable of generated code, which no name of the user's can hide or be hidden by.
pub fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}
