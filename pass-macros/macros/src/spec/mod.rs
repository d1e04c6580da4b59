//! A language's spec: its syntax, how deltas apply, and what makes it valid.

pub mod ambiguity;
pub mod delta;
pub mod notation;
pub mod options;
pub mod parse;
mod show;
pub mod validate;
pub mod words;

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::parse::ParseStream;
use syn::{Attribute, Ident, LitInt, LitStr, Path};

/// A whole grammar, with every delta applied.
#[derive(Clone)]
pub struct Spec {
    pub name: Ident,
    pub words: words::Words,
    pub terminals: Vec<Terminal>,
    /// The root comes first.
    pub nonterminals: Vec<Nonterminal>,
}

/// Names the `language!` that defined a sort's Rust type. Equal origins mean equal types.
pub type Origin = String;

#[derive(Clone)]
pub struct Terminal {
    pub name: Ident,
    /// `None` if inherited.
    pub path: Option<Path>,
    /// Whether its name is the spec's own, and so in no Rust scope.
    pub is_alias: bool,
    pub origin: Origin,
}

#[derive(Clone)]
pub struct Nonterminal {
    pub docs: Vec<Attribute>,
    pub name: Ident,
    pub is_record: bool,
    pub productions: Vec<Production>,
    pub origin: Origin,
}

#[derive(Clone)]
pub struct Production {
    pub docs: Vec<Attribute>,
    pub name: Ident,
    pub fields: Vec<Field>,
    pub notation: Option<LitStr>,
    pub precedence: Option<LitInt>,
    pub adjustment: Option<Adjustment>,
    /// Whether it stands for a `{? …}` section that is left out.
    pub is_omitted: bool,
    /// Written as the bare name of another sort, which is its one field.
    pub is_inclusion: bool,
}

/// What follows the number of a precedence.
#[derive(Clone)]
pub enum Adjustment {
    /// `@ 1?`
    IfShown,
    /// `@ 1 + op`
    Plus(Ident),
}

#[derive(Clone)]
pub struct Field {
    pub name: Ident,
    pub shape: Shape,
    pub binding: Binding,
}

#[derive(Clone)]
pub enum Binding {
    Plain,
    Exports,
    In(Vec<Ident>),
}

#[derive(Clone, PartialEq, Eq)]
pub enum Shape {
    Sort(Ident),
    List(Box<Shape>),
    Optional(Box<Shape>),
    Tuple(Vec<Shape>),
}

/// The terminals that need no declaration. The first three are the framework's own.
pub const BUILT_IN: [&str; 17] = [
    "Name", "Label", "Symbol", "String", "bool", "i8", "i16", "i32", "i64", "i128", "isize", "u8",
    "u16", "u32", "u64", "u128", "usize",
];

/// These need none either, but a spec may use their names for a sort or a production of its own.
pub const UNRESERVED: [&str; 2] = ["f64", "char"];

impl Spec {
    pub fn root(&self) -> &Nonterminal {
        &self.nonterminals[0]
    }

    pub fn nonterminal(&self, name: &Ident) -> Option<&Nonterminal> {
        self.nonterminals.iter().find(|each| each.name == *name)
    }

    /// Every production with its nonterminal, but for inclusions, whose names may repeat.
    pub fn productions(&self) -> impl Iterator<Item = (&Nonterminal, &Production)> {
        let all = self.nonterminals.iter();
        all.flat_map(|owner| {
            owner
                .productions
                .iter()
                .map(move |production| (owner, production))
        })
        .filter(|(_, production)| !production.is_inclusion)
    }

    pub fn production(&self, name: &Ident) -> Option<(&Nonterminal, &Production)> {
        self.productions()
            .find(|(_, production)| production.name == *name)
    }

    /// The origin of a terminal or nonterminal, if the language has it.
    pub fn origin(&self, sort: &Ident) -> Option<&str> {
        let terminal = || self.terminals.iter().find(|each| each.name == *sort);
        (self.nonterminal(sort).map(|each| each.origin.as_str()))
            .or_else(|| terminal().map(|each| each.origin.as_str()))
            .or_else(|| {
                BUILT_IN
                    .iter()
                    .chain(&UNRESERVED)
                    .any(|name| sort == name)
                    .then_some("")
            })
    }

    /// Whether `sort` is the built-in terminal `name`, and not one that the spec has so named.
    pub fn is_built_in(&self, sort: &Ident, name: &str) -> bool {
        let is_declared = self.terminals.iter().any(|each| each.name == *sort);
        sort == name && !is_declared && self.nonterminal(sort).is_none()
    }

    pub fn sort_names(&self) -> impl Iterator<Item = String> {
        let nonterminals = self.nonterminals.iter().map(|each| each.name.to_string());
        let terminals = self.terminals.iter().map(|each| each.name.to_string());
        nonterminals.chain(terminals)
    }

    /// Whether a node of `sort` can stand as one of another nonterminal.
    pub fn is_included(&self, sort: &Ident) -> bool {
        let mut inclusions = self.nonterminals.iter().flat_map(Nonterminal::inclusions);
        inclusions.any(|inclusion| inclusion.name == *sort)
    }

    /// The inclusions that lead from `outer` down to `inner`, each with its nonterminal.
    pub fn inclusion_path(
        &self,
        outer: &Ident,
        inner: &Ident,
    ) -> Option<Vec<(&Nonterminal, &Production)>> {
        if outer == inner {
            return Some(Vec::new());
        }
        let owner = self.nonterminal(outer)?;
        owner.inclusions().find_map(|inclusion| {
            let mut path = self.inclusion_path(&inclusion.name, inner)?;
            path.insert(0, (owner, inclusion));
            Some(path)
        })
    }

    /// The Rust type of a sort, from outside or, with `module` empty, inside the language's module.
    pub fn sort_type(&self, module: &TokenStream, sort: &Ident) -> TokenStream {
        if self.nonterminal(sort).is_some() {
            quote!(#module #sort)
        } else if self.terminals.iter().any(|each| each.name == *sort) {
            quote!(#module terminals::#sort)
        } else if BUILT_IN[..3].iter().any(|name| sort == name) {
            quote!(#module __framework::#sort)
        } else if sort == "f64" {
            quote!(#module __framework::grammar::Float)
        } else if sort == "String" {
            quote!(::std::string::String)
        } else {
            quote!(#sort)
        }
    }

    pub fn shape_type(&self, module: &TokenStream, shape: &Shape) -> TokenStream {
        let inner = |shape| self.shape_type(module, shape);
        match shape {
            Shape::Sort(sort) => self.sort_type(module, sort),
            Shape::List(item) => {
                let item = inner(item);
                quote!(::std::vec::Vec<#item>)
            }
            Shape::Optional(item) => {
                let item = inner(item);
                quote!(::core::option::Option<#item>)
            }
            Shape::Tuple(items) => {
                let items = items.iter().map(inner);
                quote!((#(#items),*))
            }
        }
    }
}

impl Nonterminal {
    pub fn inclusions(&self) -> impl Iterator<Item = &Production> {
        self.productions.iter().filter(|each| each.is_inclusion)
    }

    pub fn sorts(&self) -> impl Iterator<Item = &Ident> {
        let fields = self.productions.iter().flat_map(|each| &each.fields);
        fields.flat_map(|field| field.shape.sorts())
    }

    /// The name of the enum or struct that holds a node's fields.
    pub fn form(&self) -> Ident {
        format_ident!("{}Form", self.name)
    }

    /// A pattern or an expression for `production`, with `fields` in order.
    pub fn form_of(
        &self,
        module: &TokenStream,
        production: &Production,
        fields: &[TokenStream],
    ) -> TokenStream {
        let (form, name) = (self.form(), &production.name);
        if self.is_record {
            let names = production.fields.iter().map(|field| &field.name);
            quote!(#module #form { #(#names: #fields),* })
        } else if fields.is_empty() {
            quote!(#module #form::#name)
        } else {
            quote!(#module #form::#name(#(#fields),*))
        }
    }
}

impl Production {
    pub fn field(&self, name: &Ident) -> Option<&Field> {
        self.fields.iter().find(|field| field.name == *name)
    }

    pub fn precedence(&self) -> u8 {
        let written = self
            .precedence
            .as_ref()
            .and_then(|level| level.base10_parse().ok());
        written.unwrap_or(u8::MAX)
    }

    /// Where a mistake in its notation is reported.
    pub fn notation_span(&self) -> Span {
        self.notation
            .as_ref()
            .map_or(self.name.span(), LitStr::span)
    }
}

impl Shape {
    pub fn sorts(&self) -> Vec<&Ident> {
        match self {
            Shape::Sort(sort) => vec![sort],
            Shape::List(item) | Shape::Optional(item) => item.sorts(),
            Shape::Tuple(items) => items.iter().flat_map(Shape::sorts).collect(),
        }
    }

    pub fn map(&self, replace: &impl Fn(&Ident) -> Ident) -> Shape {
        match self {
            Shape::Sort(sort) => Shape::Sort(replace(sort)),
            Shape::List(item) => Shape::List(Box::new(item.map(replace))),
            Shape::Optional(item) => Shape::Optional(Box::new(item.map(replace))),
            Shape::Tuple(items) => {
                Shape::Tuple(items.iter().map(|item| item.map(replace)).collect())
            }
        }
    }
}

/// The tokens that a language's `__spec!` hands over. The grammar travels as one
/// string, so that it is cheap to pass on and takes the span of whoever reads it.
pub fn encode(spec: &Spec) -> TokenStream {
    let text = spec.with_docs();
    let terminals = spec.terminals.iter().map(
        |Terminal {
             origin, is_alias, ..
         }| quote!(#origin #is_alias),
    );
    let nonterminals = spec.nonterminals.iter().map(|each| &each.origin);
    quote!({ #text #(#terminals)* #(#nonterminals)* })
}

pub fn decode(input: ParseStream<'_>) -> syn::Result<Spec> {
    let content;
    syn::braced!(content in input);
    let definition: parse::Definition = syn::parse_str(&content.parse::<LitStr>()?.value())?;
    let mut spec = delta::apply(
        &definition,
        &Default::default(),
        None,
        "",
        &Default::default(),
    );
    for terminal in &mut spec.terminals {
        terminal.path = None;
        terminal.origin = content.parse::<LitStr>()?.value();
        terminal.is_alias = content.parse::<syn::LitBool>()?.value;
    }
    for nonterminal in &mut spec.nonterminals {
        nonterminal.origin = content.parse::<LitStr>()?.value();
    }
    Ok(spec)
}
