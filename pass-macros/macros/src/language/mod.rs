//! Expands `language!` to a module of types, constructors and grammar tables.

mod nonterminal;
mod paths;
mod records;
mod services;
mod tables;

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Path, Visibility};

use crate::errors::Errors;
use crate::spec::options::Options;
use crate::spec::parse::Definition;
use crate::spec::{self, Spec, delta, validate};
use paths::from_inside;

pub fn expand(input: ParseStream<'_>, parent: Option<Spec>) -> syn::Result<TokenStream> {
    let framework;
    syn::bracketed!(framework in input);
    let framework: TokenStream = framework.parse()?;
    let tokens: TokenStream = input.parse()?;
    let definition: Definition = syn::parse2(tokens.clone())?;
    if let (Some(path), None) = (&definition.parent, &parent) {
        return Ok(quote! {
            #path::__spec! { [#framework::__private::resume] extend [#framework] #tokens }
        });
    }

    let errors = Errors::default();
    let origin = origin(&definition, &tokens);
    let options = Options::read(&definition.attributes, &errors);
    let mut spec = delta::apply(&definition, &options, parent.as_ref(), &origin, &errors);
    if spec.nonterminals.is_empty() {
        let message = "a language needs a nonterminal, such as `Expr { Lit(n: i64) }`";
        return Err(syn::Error::new(spec.name.span(), message));
    }
    validate::validate(&mut spec, &definition, &options, &errors);
    let module = module(&spec, &definition, &options, &origin, &framework);
    if options.shows_expansion {
        crate::show::expansion(&module);
    }
    Ok(quote!(#errors #module))
}

/// Tells apart languages of one name, in one crate or in two.
fn origin(definition: &Definition, tokens: &TokenStream) -> String {
    let mut hasher = DefaultHasher::new();
    let place = definition.name.span().unwrap();
    (
        tokens.to_string(),
        place.file(),
        place.line(),
        place.column(),
    )
        .hash(&mut hasher);
    format!("{}_{:016x}", definition.name.unraw(), hasher.finish())
}

pub fn module(
    spec: &Spec,
    definition: &Definition,
    options: &Options,
    origin: &str,
    framework: &TokenStream,
) -> TokenStream {
    let Definition {
        visibility, name, ..
    } = definition;
    let attributes = &options.others;
    let grammar_doc = format!("\n# Grammar\n```text\n{}\n```", spec.without_docs());
    let parent = definition.parent.as_ref().map(from_inside);
    let terminals = terminals(spec, parent.as_ref());
    let nonterminals = spec.nonterminals.iter().map(|each| {
        nonterminal::expand(
            spec,
            each,
            options,
            parent.as_ref().filter(|_| each.origin != origin),
        )
    });
    let words = tables::words(&spec.words);
    let language = language(spec, options, parent.as_ref());
    let exporter = exporter(spec, visibility, origin);
    quote! {
        #(#attributes)*
        #[doc = #grammar_doc]
        #[allow(non_snake_case, non_camel_case_types, dead_code, unused_imports, unused_macros)]
        #[allow(private_interfaces, irrefutable_let_patterns, clippy::all)]
        #visibility mod #name {
            use super::*;
            #[doc(hidden)]
            pub use #framework as __framework;
            #terminals
            #words
            #(#nonterminals)*
            #language
            #exporter
        }
    }
}

/// Aliases by which a language that extends this one, wherever it is, finds the terminals.
fn terminals(spec: &Spec, parent: Option<&Path>) -> TokenStream {
    let names: Vec<_> = spec
        .terminals
        .iter()
        .map(|terminal| &terminal.name)
        .collect();
    // Two steps, because `type T = T` would name itself.
    let steps: Vec<_> = names
        .iter()
        .map(|name| format_ident!("__{}", *name))
        .collect();
    let types = spec.terminals.iter().map(|terminal| {
        let name = &terminal.name;
        match terminal.path.as_ref().map(from_inside) {
            Some(path) => quote!(#path),
            None => quote!(#parent::terminals::#name),
        }
    });
    quote! {
        #(#[doc(hidden)] pub type #steps = #types;)*
        /// The Rust type of each terminal.
        pub mod terminals {
            #(#[doc = "A terminal of the language."] pub type #names = super::#steps;)*
        }
    }
}

fn language(spec: &Spec, options: &Options, parent: Option<&Path>) -> TokenStream {
    let inherited = parent.map(|parent| quote!(|| #parent::__is_or_extends(base)));
    let reader = match options.parser {
        Some(_) => quote!(Own),
        None => quote!(generated::<Self>()),
    };
    let reader = parent.map(|parent| {
        quote! {
            fn __reader_over(base: &__framework::grammar::Grammar) -> __framework::__private::Reader {
                if #parent::__is_or_extends(base) {
                    __framework::__private::Reader::#reader
                } else {
                    __framework::__private::Reader::None
                }
            }
        }
    });
    let read = match options.parser.as_ref().map(from_inside) {
        Some(parser) => quote!(__framework::__private::with_unique_names(#parser(text))),
        None => quote!(__framework::__private::read(text)),
    };
    let (services, lowered) = services::expand(spec, options);
    let (name, root) = (spec.name.to_string(), &spec.root().name);
    let nonterminals = spec.nonterminals.iter().map(|each| &each.name);
    let terminals = spec.terminals.iter().map(|each| each.name.to_string());
    quote! {
        /// The grammar as data.
        pub static GRAMMAR: __framework::grammar::Grammar = __framework::grammar::Grammar {
            name: #name,
            terminals: &[#(#terminals),*],
            nonterminals: &[#(<#nonterminals as __framework::Node>::grammar),*],
        };

        #[doc(hidden)]
        pub fn __is_or_extends(base: &__framework::grammar::Grammar) -> ::core::primitive::bool {
            ::core::ptr::eq(base, &GRAMMAR) #inherited
        }

        #lowered

        impl __framework::Language for #root {
            const NAME: &'static str = #name;

            fn grammar() -> ::core::option::Option<&'static __framework::grammar::Grammar> {
                ::core::option::Option::Some(&GRAMMAR)
            }

            fn read(text: &str) -> __framework::Result<Self> {
                #read
            }

            #services

            #reader

            fn __tree(&self) -> ::core::option::Option<&dyn __framework::__private::Value> {
                ::core::option::Option::Some(self)
            }

            fn is_same(&self, other: &Self) -> bool {
                __framework::Syntax::alpha_eq(self, other)
            }

            fn node_count(&self) -> ::core::option::Option<usize> {
                ::core::option::Option::Some(__framework::Syntax::size(self))
            }
        }
    }
}

/// The macro that hands this spec to a callback.
fn exporter(spec: &Spec, visibility: &Visibility, origin: &str) -> TokenStream {
    let (name, encoded) = (format_ident!("__spec_{origin}"), spec::encode(spec));
    let (export, visibility) = match visibility {
        Visibility::Public(_) => (quote!(#[macro_export]), quote!(pub)),
        _ => (quote!(), quote!(pub(crate))),
    };
    quote! {
        #[doc(hidden)]
        #export
        macro_rules! #name {
            ([$($callback:tt)*] $($work:tt)*) => { $($callback)*! { #encoded $($work)* } };
        }
        #[doc(hidden)]
        #visibility use #name as __spec;
    }
}
