//! Expands `#[pass]` and `#[matching]`.
//!
//! `signature` reads what each method maps, `body` rewrites its patterns
//! (`pattern`, `coverage`, `lower`), and `route` and `generate` fill in the
//! cases and methods that were not written.

mod body;
mod construction;
mod coverage;
mod entering;
mod generate;
mod group;
mod header;
mod implementation;
mod lower;
mod marks;
mod pattern;
mod route;
mod signature;
mod slips;
mod trace;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::parse::ParseStream;
use syn::visit_mut::VisitMut;

use crate::errors::Errors;
use crate::spec::Spec;
use header::{Header, Languages};

pub fn start(task: &str, header: TokenStream, item: TokenStream) -> TokenStream {
    proceed(task, &[], header, item).unwrap_or_else(syn::Error::into_compile_error)
}

pub fn resume(task: &str, specs: &[Spec], input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let header;
    syn::parenthesized!(header in input);
    proceed(task, specs, header.parse()?, input.parse()?)
}

fn proceed(
    task: &str,
    specs: &[Spec],
    tokens: TokenStream,
    item: TokenStream,
) -> syn::Result<TokenStream> {
    let header: Header = syn::parse2(tokens.clone())?;
    if let Some(path) = header.paths().nth(specs.len()) {
        let (task, fetched) = (
            format_ident!("{task}"),
            specs.iter().map(crate::spec::encode),
        );
        return Ok(quote! {
            #path::__spec! { [#path::__framework::__private::resume] #(#fetched)* #task (#tokens) #item }
        });
    }
    let languages = Languages::new(&header, specs);
    let errors = Errors::default();
    if let Some(mistake) = &header.mistake {
        errors.push(mistake.clone());
    }
    let expansion = if task == "pass" {
        implementation::expand(&header, &languages, syn::parse2(item)?, &errors)?
    } else {
        let mut item: syn::Item = syn::parse2(item)?;
        body::Functions {
            languages: &languages,
            errors: &errors,
        }
        .visit_item_mut(&mut item);
        quote!(#item)
    };
    if header.shows_expansion {
        crate::show::expansion(&expansion);
    }
    // What stands in for a mistake leaves variables unused and code unreachable.
    let quiet = (!errors.is_empty()).then(|| quote!(#[allow(unused)]));
    // These two would be about what a `let … else` and a visit expand to.
    let quiet = quote!(#quiet #[allow(clippy::question_mark, clippy::unused_unit)]);
    Ok(quote!(#errors #quiet #expansion))
}
