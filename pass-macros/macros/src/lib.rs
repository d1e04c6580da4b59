//! The procedural macros of `pass-macros`, which documents and re-exports them.
//!
//! They keep no state and read no files. A macro that needs another language's
//! spec expands to a call of that language's `__spec!`, which hands the spec to
//! [`resume!`] together with the unfinished work.

#![deny(missing_docs)]

mod errors;
mod identifier;
mod language;
mod pass;
mod regular;
mod show;
mod spec;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;
use syn::parse::{ParseStream, Parser};

#[doc(hidden)]
#[proc_macro]
pub fn language(input: TokenStream) -> TokenStream {
    run(input, |input| language::expand(input, None))
}

#[doc(hidden)]
#[proc_macro]
pub fn automaton(input: TokenStream) -> TokenStream {
    run(input, regular::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn resume(input: TokenStream) -> TokenStream {
    run(input, |input| {
        // Each spec is put in front of those that were fetched before it.
        let mut specs = Vec::new();
        while input.peek(syn::token::Brace) {
            specs.insert(0, spec::decode(input)?);
        }
        match input.parse::<syn::Ident>()?.to_string().as_str() {
            "extend" => language::expand(input, specs.pop()),
            task => pass::resume(task, &specs, input),
        }
    })
}

/// *Use it through `pass-macros` or `pass-macros-core`.*
#[proc_macro_attribute]
pub fn pass(header: TokenStream, item: TokenStream) -> TokenStream {
    pass::start("pass", header.into(), item.into()).into()
}

/// *Use it through `pass-macros` or `pass-macros-core`.*
#[proc_macro_attribute]
pub fn matching(header: TokenStream, item: TokenStream) -> TokenStream {
    pass::start("matching", header.into(), item.into()).into()
}

fn run(
    input: TokenStream,
    expand: impl FnOnce(ParseStream<'_>) -> syn::Result<proc_macro2::TokenStream>,
) -> TokenStream {
    expand
        .parse(input)
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}
