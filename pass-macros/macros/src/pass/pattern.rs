//! Reads a Rust pattern in which productions nest as if nodes were not boxed.

use std::collections::BTreeSet;

use syn::visit::{self, Visit};
use syn::{Ident, Member, Pat, PatIdent, Path};

use super::header::{Language, Languages};
use crate::errors::{Errors, nearest, suggestion};
use crate::spec::{Nonterminal, Production, Shape};

#[derive(Clone)]
pub enum Pattern<'a> {
    Any,
    Bind(PatIdent, Box<Pattern<'a>>),
    /// `rec!(node)` or `rec!(node, extra)`
    Recurse(Recursion),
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
    pub extra: Option<Pat>,
    pub shape: Shape,
    /// The shape that the target gives the same field of the same production.
    pub counterpart: Option<Shape>,
}

/// What is known of the value that a pattern meets.
#[derive(Clone)]
pub struct Place<'a> {
    pub language: Language<'a>,
    pub shape: Shape,
    pub counterpart: Option<Shape>,
    /// Whether the shape comes from the patterns alone.
    pub is_guessed: bool,
}

impl<'a> Place<'a> {
    pub fn of(language: Language<'a>, sort: &Ident) -> Place<'a> {
        Place {
            language,
            shape: Shape::Sort(sort.clone()),
            counterpart: None,
            is_guessed: false,
        }
    }

    fn part(&self, index: usize) -> Option<Place<'a>> {
        let part = |shape: &Shape| match shape {
            Shape::List(item) | Shape::Optional(item) => Some((**item).clone()),
            Shape::Tuple(items) => items.get(index).cloned(),
            Shape::Sort(_) => None,
        };
        let counterpart = self.counterpart.as_ref().and_then(part);
        Some(Place {
            language: self.language,
            shape: part(&self.shape)?,
            counterpart,
            is_guessed: false,
        })
    }

    fn nonterminal(&self) -> Option<&'a Nonterminal> {
        let Shape::Sort(sort) = &self.shape else {
            return None;
        };
        self.language.spec.nonterminal(sort)
    }
}

impl Pattern<'_> {
    /// The variables that it binds.
    pub fn bindings(&self) -> Vec<PatIdent> {
        let all = |patterns: &[Pattern<'_>]| {
            patterns
                .iter()
                .flat_map(Pattern::bindings)
                .collect::<Vec<_>>()
        };
        match self {
            Pattern::Any | Pattern::Option(None) => Vec::new(),
            Pattern::Bind(name, inner) => [vec![name.clone()], inner.bindings()].concat(),
            Pattern::Recurse(recursion) => vec![binding(recursion.name.clone())],
            Pattern::Form(_, parts) | Pattern::Tuple(parts) | Pattern::List(parts, None) => {
                all(parts)
            }
            Pattern::List(before, Some((rest, after))) => {
                [all(before), rest.iter().cloned().collect(), all(after)].concat()
            }
            Pattern::Option(Some(inner)) => inner.bindings(),
            Pattern::Or(alternatives) => alternatives[0].bindings(),
            Pattern::Plain(pattern) => {
                let mut bindings = Bindings(Vec::new());
                bindings.visit_pat(pattern);
                bindings.0
            }
        }
    }

    pub fn recursions(&self) -> Vec<&Recursion> {
        match self {
            Pattern::Recurse(recursion) => vec![recursion],
            Pattern::Bind(_, inner) | Pattern::Option(Some(inner)) => inner.recursions(),
            Pattern::Form(_, parts) | Pattern::Tuple(parts) | Pattern::List(parts, None) => {
                parts.iter().flat_map(Pattern::recursions).collect()
            }
            Pattern::List(before, Some((_, after))) => before
                .iter()
                .chain(after)
                .flat_map(Pattern::recursions)
                .collect(),
            Pattern::Or(alternatives) => alternatives[0].recursions(),
            Pattern::Any | Pattern::Option(None) | Pattern::Plain(_) => Vec::new(),
        }
    }
}

fn binding(ident: Ident) -> PatIdent {
    PatIdent {
        attrs: Vec::new(),
        by_ref: None,
        mutability: None,
        ident,
        subpat: None,
    }
}

fn is_variable(pattern: &PatIdent) -> bool {
    !pattern.ident.to_string().starts_with(char::is_uppercase)
}

struct Bindings(Vec<PatIdent>);

impl Visit<'_> for Bindings {
    fn visit_pat_ident(&mut self, pattern: &PatIdent) {
        if is_variable(pattern) {
            self.0.push(PatIdent {
                subpat: None,
                by_ref: None,
                ..pattern.clone()
            });
        }
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_pat_or(&mut self, pattern: &syn::PatOr) {
        self.visit_pat(&pattern.cases[0]);
    }
}

/// The path that a pattern applies, as `Cut` in `Cut(p, c)`.
fn head(pattern: &Pat) -> Option<Path> {
    match pattern {
        Pat::Ident(name) if !is_variable(name) => Some(name.ident.clone().into()),
        Pat::Path(pattern) => Some(pattern.path.clone()),
        Pat::TupleStruct(pattern) => Some(pattern.path.clone()),
        Pat::Struct(pattern) => Some(pattern.path.clone()),
        _ => None,
    }
}

fn heads(pattern: &Pat) -> Vec<Path> {
    match pattern {
        Pat::Or(or) => or.cases.iter().flat_map(heads).collect(),
        Pat::Paren(inner) => heads(&inner.pat),
        Pat::Ident(PatIdent {
            subpat: Some((_, inner)),
            ..
        }) => heads(inner),
        _ => head(pattern).into_iter().collect(),
    }
}

fn last(path: &Path) -> &Ident {
    &path.segments.last().expect("a path has a segment").ident
}

pub struct Reader<'a> {
    pub languages: &'a Languages<'a>,
    pub errors: &'a Errors,
    /// Set by a mistake, after which coverage says nothing useful.
    pub has_failed: bool,
    /// Whether other code takes a value that the patterns do not match, whatever its type.
    pub has_fallback: bool,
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
            looks_through_inclusions: false,
        }
    }

    pub fn mentions_production(&self, pattern: &Pat) -> bool {
        struct Search<'r, 'a>(&'r Reader<'a>, bool);
        impl Visit<'_> for Search<'_, '_> {
            fn visit_pat(&mut self, pattern: &Pat) {
                self.1 |= head(pattern).is_some_and(|path| self.0.place_of(&[path]).is_some());
                visit::visit_pat(self, pattern);
            }
        }
        let mut search = Search(self, false);
        search.visit_pat(pattern);
        search.1
    }

    /// The nonterminal that all of these arms could match.
    pub fn common_place<'p>(&self, arms: impl Iterator<Item = &'p Pat>) -> Option<Place<'a>> {
        // A misspelled head says nothing of the place, and is reported against it later.
        let is_known = |head: &Path| self.place_of(std::slice::from_ref(head)).is_some();
        self.place_of(&arms.flat_map(heads).filter(is_known).collect::<Vec<_>>())
    }

    fn place_of(&self, heads: &[Path]) -> Option<Place<'a>> {
        heads.first()?;
        self.languages.incoming().find_map(|language| {
            let depth = |outer: &Nonterminal, path: &Path| {
                let (spec, name) = (language.spec, last(path));
                let owner = spec.production(name).map_or(name, |(owner, _)| &owner.name);
                let depth = spec.inclusion_path(&outer.name, owner)?.len();
                (language.qualifies(path) && (depth > 0 || spec.production(name).is_some()))
                    .then_some(depth)
            };
            let candidates = language.spec.nonterminals.iter().filter_map(|outer| {
                Some((
                    heads
                        .iter()
                        .map(|path| depth(outer, path))
                        .sum::<Option<usize>>()?,
                    outer,
                ))
            });
            let (_, nearest) = candidates.min_by_key(|(depth, _)| *depth)?;
            Some(Place {
                is_guessed: true,
                ..Place::of(language, &nearest.name)
            })
        })
    }

    pub fn read(&mut self, pattern: &Pat, place: Option<Place<'a>>) -> Pattern<'a> {
        if let Some(path) = head(pattern) {
            let place = place
                .clone()
                .or_else(|| self.place_of(std::slice::from_ref(&path)));
            if let Some(place) = place
                && let Some(outer) = place.nonterminal()
            {
                let mut read = self.form(pattern, last(&path), place.language, outer);
                if let Pattern::Form(form, _) = &mut read
                    && self.has_fallback
                    && place.is_guessed
                    && place.language.spec.is_included(&outer.name)
                {
                    form.may_be_included = true;
                    self.looks_through_inclusions = true;
                }
                return read;
            }
        }
        let part = |index| place.as_ref().and_then(|place| place.part(index));
        let is = |path: &Path, name: &str| last(path) == name;
        match pattern {
            Pat::Wild(_) => Pattern::Any,
            Pat::Paren(inner) => self.read(&inner.pat, place),
            Pat::Or(or) => self.alternatives(or, place),
            Pat::Ident(name) if name.ident == "None" => Pattern::Option(None),
            Pat::Ident(name) if is_variable(name) => {
                let inner = name.subpat.as_ref().map_or(Pattern::Any, |(_, inner)| self.read(inner, place));
                Pattern::Bind(PatIdent { subpat: None, ..name.clone() }, Box::new(inner))
            }
            Pat::Macro(call) if is(&call.mac.path, "rec") => self.recursion(&call.mac, place),
            Pat::TupleStruct(some) if is(&some.path, "Some") && some.elems.len() == 1 => {
                Pattern::Option(Some(Box::new(self.read(&some.elems[0], part(0)))))
            }
            Pat::Tuple(tuple) if !tuple.elems.iter().any(is_rest) => {
                Pattern::Tuple(tuple.elems.iter().enumerate().map(|(index, item)| self.read(item, part(index))).collect())
            }
            Pat::Slice(slice) => {
                let mut items = slice.elems.iter();
                let mut read = |item| self.read(item, part(0));
                let before = items.by_ref().take_while(|item| !is_rest(item)).map(&mut read).collect();
                let rest = slice.elems.iter().find(|item| is_rest(item)).map(|rest| match rest {
                    Pat::Ident(name) => Some(PatIdent { subpat: None, ..name.clone() }),
                    _ => None,
                });
                Pattern::List(before, rest.map(|rest| (rest, items.map(read).collect())))
            }
            Pat::Reference(reference) if self.mentions_production(&reference.pat) => self.read(&reference.pat, place),
            _ if place.is_none() && self.mentions_production(pattern) => {
                self.fail(pattern, pattern, "a production can stand in another, in a tuple, a list or `Some`; bind this node to a name and match it separately".to_string())
            }
            _ => Pattern::Plain(pattern.clone()),
        }
    }

    fn alternatives(&mut self, or: &syn::PatOr, place: Option<Place<'a>>) -> Pattern<'a> {
        let cases: Vec<_> = or
            .cases
            .iter()
            .map(|case| self.read(case, place.clone()))
            .collect();
        // The body runs after the translations of the first alternative, whichever matched.
        let translated = |case: &Pattern<'_>| -> BTreeSet<Ident> {
            case.recursions()
                .iter()
                .map(|each| each.name.clone())
                .collect()
        };
        for (written, case) in or.cases.iter().zip(&cases) {
            if let Some(name) = translated(&cases[0])
                .symmetric_difference(&translated(case))
                .next()
                && !self.has_failed
            {
                let message = format!(
                    "only some alternatives translate `{name}`; write `rec!({name})` in each, or split the case"
                );
                return self.fail(written, written, message);
            }
        }
        Pattern::Or(cases)
    }

    /// Reports a mistake, and keeps the pattern's variables so that the arm still compiles.
    fn fail(&mut self, pattern: &Pat, at: impl quote::ToTokens, message: String) -> Pattern<'a> {
        self.errors.at(at, message);
        self.has_failed = true;
        Pattern::Plain(pattern.clone())
    }

    fn recursion(&mut self, call: &syn::Macro, place: Option<Place<'a>>) -> Pattern<'a> {
        let parsed = call.parse_body_with(|input: syn::parse::ParseStream<'_>| {
            let mutability = input.parse()?;
            let name: Ident = input.parse()?;
            let extra = input
                .parse::<Option<syn::Token![,]>>()?
                .map(|_| Pat::parse_single(input));
            Ok((mutability, name, extra.transpose()?))
        });
        let whole = Pat::Verbatim(Default::default());
        match (parsed, place) {
            (
                Ok((mutability, name, extra)),
                Some(Place {
                    shape, counterpart, ..
                }),
            ) => Pattern::Recurse(Recursion {
                name,
                mutability,
                extra,
                shape,
                counterpart,
            }),
            (Ok(_), None) => self.fail(
                &whole,
                call,
                "`rec!` stands for a field of a production".to_string(),
            ),
            (Err(_), _) => self.fail(
                &whole,
                call,
                "write `rec!(name)`, or `rec!(name, extra)` for a method's second result"
                    .to_string(),
            ),
        }
    }

    fn form(
        &mut self,
        pattern: &Pat,
        name: &Ident,
        language: Language<'a>,
        outer: &'a Nonterminal,
    ) -> Pattern<'a> {
        let spec = language.spec;
        let has_one_part = matches!(pattern, Pat::TupleStruct(applied) if applied.elems.len() == 1 && !is_rest(&applied.elems[0]));
        let as_inclusion = spec
            .inclusion_path(&outer.name, name)
            .filter(|path| has_one_part && !path.is_empty());
        let as_production = || {
            let (owner, production) = spec.production(name)?;
            Some(
                [
                    spec.inclusion_path(&outer.name, &owner.name)?,
                    vec![(owner, production)],
                ]
                .concat(),
            )
        };
        let Some(mut path) = as_inclusion.or_else(as_production) else {
            let message = self.unknown_production(name, language, outer);
            return self.fail(pattern, name, message);
        };
        let (_, production) = path[path.len() - 1];
        let parts = match parts(pattern, production) {
            Ok(parts) => parts,
            Err(error) => {
                self.errors.push(error);
                self.has_failed = true;
                return Pattern::Plain(pattern.clone());
            }
        };
        let counterpart = self
            .languages
            .target
            .and_then(|target| target.spec.production(name));
        let fields = parts.iter().zip(&production.fields).map(|(part, field)| {
            let counterpart = counterpart.and_then(|(_, production)| production.field(&field.name));
            let place = Place {
                language,
                shape: field.shape.clone(),
                counterpart: counterpart.map(|field| field.shape.clone()),
                is_guessed: false,
            };
            part.map_or(Pattern::Any, |part| self.read(part, Some(place)))
        });
        let mut fields: Vec<_> = fields.collect();
        while let Some((nonterminal, production)) = path.pop() {
            fields = vec![Pattern::Form(
                Form {
                    language,
                    nonterminal,
                    production,
                    may_be_included: false,
                },
                fields,
            )];
        }
        fields.remove(0)
    }

    fn unknown_production(
        &self,
        name: &Ident,
        language: Language<'a>,
        outer: &Nonterminal,
    ) -> String {
        let (spec, expected) = (language.spec, &outer.name);
        let names = || outer.productions.iter().map(|production| &production.name);
        let elsewhere = self
            .languages
            .target
            .filter(|target| target.spec.production(name).is_some());
        match (spec.production(name), elsewhere) {
            (Some((owner, _)), _) => {
                format!(
                    "`{name}` is a production of `{}`, but this matches `{expected}`; {}",
                    owner.name,
                    suggestion("", names())
                )
            }
            (None, Some(target)) if nearest(&name.to_string(), names()).is_none() => format!(
                "this case can never fire: `{name}` is a form of {}, but patterns match {}; remove it",
                target.spec.name, spec.name,
            ),
            (None, _) => format!(
                "{}'s `{expected}` has no production `{name}`; {}",
                spec.name,
                suggestion(name, names())
            ),
        }
    }
}

/// Whether it matches a value of any nonterminal, or any tuple of such.
pub fn is_catch_all(pattern: &Pat) -> bool {
    match pattern {
        Pat::Wild(_) | Pat::Rest(_) => true,
        Pat::Ident(name) => is_variable(name) && name.subpat.is_none(),
        Pat::Paren(inner) => is_catch_all(&inner.pat),
        Pat::Tuple(tuple) => tuple.elems.iter().all(is_catch_all),
        _ => false,
    }
}

fn is_rest(pattern: &Pat) -> bool {
    match pattern {
        Pat::Ident(PatIdent {
            subpat: Some((_, inner)),
            ..
        }) => is_rest(inner),
        _ => matches!(pattern, Pat::Rest(_)),
    }
}

/// The pattern for each of the production's fields, or `None` where `..` covers it.
fn parts<'p>(pattern: &'p Pat, production: &Production) -> syn::Result<Vec<Option<&'p Pat>>> {
    let count = production.fields.len();
    let miscounted = || {
        let fields = if count == 1 {
            "1 field".to_string()
        } else {
            format!("{count} fields")
        };
        let message = format!(
            "`{}` has {fields}; write `{}`, or `..` for those that do not matter",
            production.name,
            production.pattern()
        );
        syn::Error::new_spanned(pattern, message)
    };
    let mut parts = Vec::new();
    match pattern {
        Pat::TupleStruct(applied) => {
            for item in &applied.elems {
                match is_rest(item) {
                    true => parts.resize(
                        parts.len() + (count + 1).saturating_sub(applied.elems.len()),
                        None,
                    ),
                    false => parts.push(Some(item)),
                }
            }
        }
        Pat::Struct(named) => {
            parts.resize(count, None);
            for field in &named.fields {
                let Member::Named(name) = &field.member else {
                    return Err(miscounted());
                };
                let names = || production.fields.iter().map(|field| &field.name);
                let unknown = || {
                    let advice = suggestion(name, names());
                    let message = format!("`{}` has no field `{name}`; {advice}", production.name);
                    syn::Error::new(name.span(), message)
                };
                parts[names().position(|each| each == name).ok_or_else(unknown)?] =
                    Some(&*field.pat);
            }
            if named.rest.is_none() && named.fields.len() < count {
                return Err(miscounted());
            }
        }
        _ => {}
    }
    if parts.len() == count {
        Ok(parts)
    } else {
        Err(miscounted())
    }
}
