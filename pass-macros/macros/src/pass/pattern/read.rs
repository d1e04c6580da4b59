//! Reads a pattern from the outside in, and tells each part the place that it meets.
//!
//! ```text
//! read(Call(f, [rec!(a)]), Expr)  =  Form(Call, [read(f, Name), read([rec!(a)], [Expr])])
//! read([rec!(a)], [Expr])         =  List([read(rec!(a), Expr)])
//! ```

use std::collections::BTreeSet;

use syn::parse::ParseStream;
use syn::{Ident, Pat, Token};

use super::place::Place;
use super::production;
use super::rust::{binder, has_head, head, heads, is_rest, is_variable, last_name};
use super::tree::{Form, Pattern, Recursion};
use crate::errors::Errors;
use crate::pass::header::Languages;
use crate::spec::Nonterminal;

pub struct Reader<'a> {
    languages: &'a Languages<'a>,
    errors: &'a Errors,
    /// Set by a mistake, after which coverage says nothing useful.
    pub has_failed: bool,
    /// Whether other code takes a value that the patterns do not match, whatever its type.
    pub has_fallback: bool,
    /// Whether a `rec!` [may borrow](Recursion::is_borrowed).
    pub lends_children: bool,
    /// Set by a pattern that [may be included](Form::may_be_included).
    pub looks_through_inclusions: bool,
}

impl<'a> Reader<'a> {
    pub fn new(languages: &'a Languages<'a>, errors: &'a Errors) -> Reader<'a> {
        Reader {
            languages,
            errors,
            has_failed: false,
            has_fallback: false,
            lends_children: false,
            looks_through_inclusions: false,
        }
    }

    pub fn mentions_production(&self, pattern: &Pat) -> bool {
        has_head(pattern, &|head| self.guess(&head).is_some())
    }

    /// The nonterminal that all of these arms could match.
    pub fn common_place<'p>(&self, arms: impl Iterator<Item = &'p Pat>) -> Option<Place<'a>> {
        // A misspelled head says nothing of the place, and is reported against it later.
        let known = arms
            .flat_map(heads)
            .filter(|head| self.guess(head).is_some());
        Place::guess(self.languages, &known.collect::<Vec<_>>())
    }

    fn guess(&self, head: &syn::Path) -> Option<Place<'a>> {
        Place::guess(self.languages, std::slice::from_ref(head))
    }

    /// `place` is `None` where nothing is known of the value.
    pub fn read(&mut self, pattern: &Pat, place: Option<Place<'a>>) -> Pattern<'a> {
        if let Some(head) = head(pattern)
            && let Some(place) = place.clone().or_else(|| self.guess(&head))
            && let Some(outer) = place.nonterminal()
        {
            let read = self.production(pattern, last_name(&head), &place, outer);
            return read.unwrap_or_else(|error| self.fail(pattern, error));
        }
        let part = |index| place.as_ref()?.part(index);
        match pattern {
            Pat::Wild(_) => Pattern::Any,
            Pat::Paren(inner) => self.read(&inner.pat, place),
            Pat::Or(or) => self.alternatives(or, place),
            Pat::Ident(name) if name.ident == "None" => Pattern::Option(None),
            Pat::Ident(name) if is_variable(name) => {
                let inner = name
                    .subpat
                    .as_ref()
                    .map(|(_, inner)| self.read(inner, place));
                Pattern::Bind(binder(name), Box::new(inner.unwrap_or(Pattern::Any)))
            }
            Pat::Macro(call) if last_name(&call.mac.path) == "rec" => {
                recursion(&call.mac, place, self.lends_children)
                    .unwrap_or_else(|error| self.fail(pattern, error))
            }
            Pat::TupleStruct(some) if last_name(&some.path) == "Some" && some.elems.len() == 1 => {
                Pattern::Option(Some(Box::new(self.read(&some.elems[0], part(0)))))
            }
            Pat::Tuple(tuple) if !tuple.elems.iter().any(is_rest) => {
                let items = tuple.elems.iter().enumerate();
                Pattern::Tuple(
                    items
                        .map(|(index, item)| self.read(item, part(index)))
                        .collect(),
                )
            }
            Pat::Slice(slice) => self.list(slice, part(0)),
            Pat::Reference(reference) if self.mentions_production(&reference.pat) => {
                self.read(&reference.pat, place)
            }
            _ if place.is_none() && self.mentions_production(pattern) => {
                let message = "a production can stand in another, in a tuple, a list or `Some`; bind this node to a name and match it separately";
                self.fail(pattern, syn::Error::new_spanned(pattern, message))
            }
            _ => Pattern::Plain(pattern.clone()),
        }
    }

    /// `name(…)` on a value of the nonterminal `outer`, with a form around it for each inclusion.
    fn production(
        &mut self,
        pattern: &Pat,
        name: &Ident,
        place: &Place<'a>,
        outer: &'a Nonterminal,
    ) -> syn::Result<Pattern<'a>> {
        let (language, target) = (place.language, self.languages.target);
        let path = production::path_to(language.spec, outer, name, pattern)
            .ok_or_else(|| production::unknown(name, language.spec, outer, target))?;
        let (_, named) = path[path.len() - 1];
        let in_target = target.and_then(|target| target.spec.production(name));
        let mut fields = Vec::new();
        for (part, field) in production::parts(pattern, named)?.iter().zip(&named.fields) {
            let counterpart = in_target.and_then(|(_, production)| production.field(&field.name));
            let place = Place {
                language,
                shape: field.shape.clone(),
                counterpart: counterpart.map(|field| field.shape.clone()),
                is_guessed: false,
            };
            fields.push(part.map_or(Pattern::Any, |part| self.read(part, Some(place))));
        }

        // `matches!(e, Lit(_))` is guessed to be on an `Atom`, but `e` may be an `Expr`.
        let may_be_included =
            self.has_fallback && place.is_guessed && language.spec.is_included(&outer.name);
        self.looks_through_inclusions |= may_be_included;
        for (depth, (nonterminal, production)) in path.into_iter().enumerate().rev() {
            let form = Form {
                language,
                nonterminal,
                production,
                may_be_included: may_be_included && depth == 0,
            };
            fields = vec![Pattern::Form(form, fields)];
        }
        Ok(fields.remove(0))
    }

    /// `[a, rest @ .., z]`, where `place` is that of each item.
    fn list(&mut self, slice: &syn::PatSlice, place: Option<Place<'a>>) -> Pattern<'a> {
        let (mut before, mut rest) = (Vec::new(), None);
        for item in &slice.elems {
            match (&mut rest, item) {
                (None, Pat::Ident(name)) if is_rest(item) => {
                    rest = Some((Some(binder(name)), Vec::new()))
                }
                (None, Pat::Rest(_)) => rest = Some((None, Vec::new())),
                (None, _) => before.push(self.read(item, place.clone())),
                (Some((_, after)), _) => after.push(self.read(item, place.clone())),
            }
        }
        Pattern::List(before, rest)
    }

    /// The body runs after the translations of the first alternative, whichever matched.
    /// So all of them must translate the same variables.
    fn alternatives(&mut self, or: &syn::PatOr, place: Option<Place<'a>>) -> Pattern<'a> {
        let cases: Vec<_> = or
            .cases
            .iter()
            .map(|case| self.read(case, place.clone()))
            .collect();
        let translated = |case: &Pattern<'_>| -> BTreeSet<Ident> {
            let recursions = case.recursions().into_iter();
            recursions.map(|each| each.name.clone()).collect()
        };
        let first = translated(&cases[0]);
        for (written, case) in or.cases.iter().zip(&cases) {
            if let Some(name) = first.symmetric_difference(&translated(case)).next()
                && !self.has_failed
            {
                let message = format!(
                    "only some alternatives translate `{name}`; write `rec!({name})` in each, or split the case"
                );
                return self.fail(written, syn::Error::new_spanned(written, message));
            }
        }
        Pattern::Or(cases)
    }

    /// Reports a mistake, and keeps the pattern's variables so that the arm still compiles.
    fn fail(&mut self, pattern: &Pat, error: syn::Error) -> Pattern<'a> {
        self.errors.push(error);
        self.has_failed = true;
        Pattern::Plain(pattern.clone())
    }
}

/// `rec!(name)`, `rec!(mut name)` or `rec!(name, extra)`
fn recursion<'a>(
    call: &syn::Macro,
    place: Option<Place<'_>>,
    is_borrowed: bool,
) -> syn::Result<Pattern<'a>> {
    let arguments = |input: ParseStream<'_>| {
        let (mutability, name) = (input.parse()?, input.parse()?);
        let comma = input.parse::<Option<Token![,]>>()?;
        Ok((
            mutability,
            name,
            comma.map(|_| Pat::parse_single(input)).transpose()?,
        ))
    };
    let Ok((mutability, name, extra)) = call.parse_body_with(arguments) else {
        let message = "write `rec!(name)`, or `rec!(name, extra)` for a method's second result";
        return Err(syn::Error::new_spanned(call, message));
    };
    let Some(Place {
        shape, counterpart, ..
    }) = place
    else {
        let message = "`rec!` stands for a field of a production";
        return Err(syn::Error::new_spanned(call, message));
    };
    Ok(Pattern::Recurse(Recursion {
        name,
        mutability,
        extra,
        is_borrowed,
        shape,
        counterpart,
    }))
}
