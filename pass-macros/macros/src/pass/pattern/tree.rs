//! A pattern once it has been read.
//!
//! ```text
//! written                  as a `Pattern`
//! Neg(x)                   Form(Neg, [Bind(x, Any)])
//! [rec!(a), rest @ ..]     List([Recurse(a)], Some((Some(rest), [])))
//! ```

use syn::{Ident, Pat, PatIdent};

use super::rust::variables;
use crate::pass::header::Language;
use crate::spec::{Nonterminal, Production, Shape};

#[derive(Clone)]
pub enum Pattern<'a> {
    /// `_`
    Any,
    /// `x`, or `x @ pattern`
    Bind(PatIdent, Box<Pattern<'a>>),
    /// `rec!(node)` or `rec!(node, extra)`
    Recurse(Recursion),
    /// A production, with a pattern for each of its fields.
    Form(Form<'a>, Vec<Pattern<'a>>),
    Tuple(Vec<Pattern<'a>>),
    Option(Option<Box<Pattern<'a>>>),
    /// The items before `..`, and if there is one, its binding and the items after it.
    List(
        Vec<Pattern<'a>>,
        Option<(Option<PatIdent>, Vec<Pattern<'a>>)>,
    ),
    Or(Vec<Pattern<'a>>),
    /// Any other pattern, which is Rust's to check.
    Plain(Pat),
}

#[derive(Clone, Copy)]
pub struct Form<'a> {
    pub language: Language<'a>,
    pub nonterminal: &'a Nonterminal,
    pub production: &'a Production,
    /// Whether the value may be of a nonterminal that includes this one. Only Rust knows its type.
    pub may_be_included: bool,
}

#[derive(Clone)]
pub struct Recursion {
    pub name: Ident,
    pub mutability: Option<syn::Token![mut]>,
    /// What takes the second result.
    pub extra: Option<Pat>,
    /// Whether the variable refers to the child until it is translated, and holds no clone.
    pub is_borrowed: bool,
    pub shape: Shape,
    /// The shape that the target gives the same field of the same production.
    pub counterpart: Option<Shape>,
}

impl Pattern<'_> {
    /// The variables that it binds.
    pub fn bindings(&self) -> Vec<PatIdent> {
        let all = |patterns: &[Pattern<'_>]| -> Vec<PatIdent> {
            patterns.iter().flat_map(Pattern::bindings).collect()
        };
        match self {
            Pattern::Any | Pattern::Option(None) => Vec::new(),
            Pattern::Bind(name, inner) => [vec![name.clone()], inner.bindings()].concat(),
            Pattern::Recurse(recursion) => vec![PatIdent {
                attrs: Vec::new(),
                by_ref: None,
                mutability: None,
                ident: recursion.name.clone(),
                subpat: None,
            }],
            Pattern::Form(_, parts) | Pattern::Tuple(parts) | Pattern::List(parts, None) => {
                all(parts)
            }
            Pattern::List(before, Some((rest, after))) => {
                [all(before), rest.iter().cloned().collect(), all(after)].concat()
            }
            Pattern::Option(Some(inner)) => inner.bindings(),
            Pattern::Or(alternatives) => alternatives[0].bindings(),
            Pattern::Plain(pattern) => variables(pattern),
        }
    }

    /// Each `rec!`, from left to right.
    pub fn recursions(&self) -> Vec<&Recursion> {
        match self {
            Pattern::Any | Pattern::Option(None) | Pattern::Plain(_) => Vec::new(),
            Pattern::Recurse(recursion) => vec![recursion],
            Pattern::Bind(_, inner) | Pattern::Option(Some(inner)) => inner.recursions(),
            Pattern::Form(_, parts) | Pattern::Tuple(parts) | Pattern::List(parts, None) => {
                parts.iter().flat_map(Pattern::recursions).collect()
            }
            Pattern::List(before, Some((_, after))) => (before.iter().chain(after))
                .flat_map(Pattern::recursions)
                .collect(),
            Pattern::Or(alternatives) => alternatives[0].recursions(),
        }
    }
}
