//! The arguments of `#[pass(…)]`, and the languages that they name.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{Ident, LitStr, Path, Token};

use crate::errors::{Errors, nearest, suggestion};
use crate::spec::Spec;

/// `Source => Target`, where `_` is a plain Rust value and `Source` alone is `Source => Source`.
pub struct Header {
    source: Option<Path>,
    target: Option<Path>,
    pub name: Option<LitStr>,
    /// The field of the pass that follows the scopes.
    pub env: Option<Ident>,
    pub is_group: bool,
    pub is_exhaustive: bool,
    pub shows_expansion: bool,
    pub is_traced: bool,
    /// The nonterminal that the pass starts at, if not the root.
    pub start: Option<Ident>,
    /// A slip that is read as what was meant, so that no second error follows.
    pub mistake: Option<syn::Error>,
}

const OPTIONS: [&str; 7] = [
    "env",
    "exhaustive",
    "group",
    "name",
    "show_expansion",
    "start",
    "trace",
];

impl Parse for Header {
    fn parse(input: ParseStream<'_>) -> syn::Result<Header> {
        let usage = "name the languages, as in `#[pass(Source => Target)]`";
        let side = || match input.parse::<Option<Token![_]>>()? {
            Some(_) => Ok(None),
            None => input
                .call(Path::parse_mod_style)
                .map(Some)
                .map_err(|_| input.error(usage)),
        };
        let source = side()?;
        let thin_arrow = input.parse::<Option<Token![->]>>()?;
        let has_arrow = thin_arrow.is_some() || input.parse::<Option<Token![=>]>>()?.is_some();
        let target = if has_arrow { side()? } else { source.clone() };
        if source.is_none() && target.is_none() {
            return Err(input.error(usage));
        }
        let mut header = Header {
            source,
            target,
            name: None,
            env: None,
            is_group: false,
            is_exhaustive: false,
            shows_expansion: false,
            is_traced: false,
            start: None,
            mistake: thin_arrow.map(|arrow| {
                syn::Error::new_spanned(arrow, "write `=>` between the two languages")
            }),
        };
        while input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
            let option: Ident = input.parse()?;
            let unknown = || {
                let advice = suggestion(&option, OPTIONS);
                syn::Error::new(
                    option.span(),
                    format!("there is no option `{option}`; {advice}"),
                )
            };
            let meant = nearest(&option.to_string(), OPTIONS).ok_or_else(unknown)?;
            if option != meant {
                header.mistake.get_or_insert_with(unknown);
            }
            match meant.as_str() {
                "name" => header.name = Some(value(input, &option, "name = \"my-pass\"")?),
                "start" => header.start = Some(value(input, &option, "start = Nonterminal")?),
                "env" => header.env = Some(value(input, &option, "env = field")?),
                "group" => header.is_group = true,
                "exhaustive" => header.is_exhaustive = true,
                "trace" => header.is_traced = true,
                _ => header.shows_expansion = true,
            }
        }
        if !input.is_empty() {
            return Err(input.error("write `Source => Target`, and a comma before each option"));
        }
        Ok(header)
    }
}

fn value<T: Parse>(input: ParseStream<'_>, option: &Ident, usage: &str) -> syn::Result<T> {
    let value = input.parse::<Token![=]>().and_then(|_| input.parse());
    value.map_err(|_| syn::Error::new(option.span(), format!("write `{usage}`")))
}

impl Header {
    /// The nonterminal of `language` that the pass starts at.
    pub fn start(&self, language: &Spec, errors: &Errors) -> Ident {
        let root = &language.root().name;
        let Some(start) = &self.start else {
            return root.clone();
        };
        if language.nonterminal(start).is_some() {
            return start.clone();
        }
        let names = || language.nonterminals.iter().map(|each| &each.name);
        let advice = suggestion(start, names());
        errors.at(
            start,
            format!("{} has no nonterminal `{start}`; {advice}", language.name),
        );
        let meant = nearest(&start.to_string(), names());
        meant.map_or(root.clone(), |meant| Ident::new(&meant, start.span()))
    }

    /// The languages whose specs are needed, each once.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let text = |path: &Path| quote!(#path).to_string();
        let is_new = |target: &&Path| self.source.as_ref().map(text) != Some(text(target));
        self.source
            .iter()
            .chain(self.target.as_ref().filter(is_new))
    }
}

#[derive(Clone, Copy)]
pub struct Language<'a> {
    pub path: &'a Path,
    pub spec: &'a Spec,
}

impl Language<'_> {
    /// What goes before the name of one of its items.
    pub fn prefix(&self) -> TokenStream {
        let path = self.path;
        quote!(#path::)
    }

    pub fn sort_type(&self, sort: &Ident) -> TokenStream {
        self.spec.sort_type(&self.prefix(), sort)
    }

    /// Whether `path` is `Name` or `Language::Name`, and so could name one of its items.
    pub fn qualifies(&self, path: &Path) -> bool {
        let own_name = &self
            .path
            .segments
            .last()
            .expect("a path has a segment")
            .ident;
        path.segments
            .iter()
            .rev()
            .nth(1)
            .is_none_or(|qualifier| qualifier.ident == *own_name)
    }
}

pub struct Languages<'a> {
    pub source: Option<Language<'a>>,
    pub target: Option<Language<'a>>,
}

impl<'a> Languages<'a> {
    pub fn new(header: &'a Header, specs: &'a [Spec]) -> Languages<'a> {
        Languages {
            source: header.source.as_ref().map(|path| Language {
                path,
                spec: &specs[0],
            }),
            target: header.target.as_ref().map(|path| Language {
                path,
                spec: &specs[specs.len() - 1],
            }),
        }
    }

    /// Where a name is looked up in what comes in: patterns and parameters.
    pub fn incoming(&self) -> impl Iterator<Item = Language<'a>> + use<'a> {
        self.source.into_iter().chain(self.target)
    }

    /// Where a name is looked up in what goes out: expressions and results.
    pub fn outgoing(&self) -> impl Iterator<Item = Language<'a>> + use<'a> {
        self.target.into_iter().chain(self.source)
    }

    pub fn framework(&self) -> TokenStream {
        let path = self
            .incoming()
            .next()
            .expect("a header names a language")
            .path;
        quote!(#path::__framework)
    }
}
