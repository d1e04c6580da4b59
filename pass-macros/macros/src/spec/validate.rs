//! Finds the mistakes in a grammar, and mends each so that no second error follows from it.

use proc_macro2::Span;
use syn::Ident;

use super::options::Options;
use super::parse::{Definition, Edit};
use super::{BUILT_IN, Binding, Nonterminal, Production, Spec, UNRESERVED, ambiguity, notation};
use crate::errors::{Errors, nearest, suggestion};

pub fn validate(spec: &mut Spec, definition: &Definition, options: &Options, errors: &Errors) {
    unique_names(spec, errors);
    free_type_names(spec, errors);
    misspelled_inclusions(spec, definition, errors);
    acyclic_inclusions(spec, errors);
    let known = spec.clone();
    for nonterminal in &mut spec.nonterminals {
        if nonterminal.productions.is_empty() {
            let name = &nonterminal.name;
            errors.at(
                name,
                format!("`{name}` has no productions; give it one, or remove it"),
            );
        }
        for production in &mut nonterminal.productions {
            unique_fields(production, errors);
            known_sorts(&known, definition, production, errors);
            binders(&known, production, errors);
            if let Err(error) = notation::parse(production, &known.words) {
                errors.push(error);
                production.notation = None;
            }
        }
    }
    if errors.is_empty() && !options.is_print_only {
        ambiguity::check(spec, errors);
    }
}

fn unique_names(spec: &mut Spec, errors: &Errors) {
    let mut seen: Vec<(Ident, Ident)> = Vec::new();
    for Nonterminal {
        name: owner,
        productions,
        ..
    } in &mut spec.nonterminals
    {
        let mut included = Vec::new();
        productions.retain(|production| {
            let name = &production.name;
            if production.is_inclusion {
                if included.contains(name) {
                    errors.at(name, format!("`{owner}` includes `{name}` already; remove one"));
                    return false;
                }
                included.push(name.clone());
            }
            let clashes = |(other, its_owner): &&(Ident, Ident)| {
                other == name && (!production.is_inclusion || its_owner == owner)
            };
            if let Some((_, first)) = seen.iter().find(clashes) {
                errors.at(name, format!("`{first}` has a production `{name}` already; a pass tells productions apart by name, so rename one"));
                return false;
            }
            if !production.is_inclusion {
                seen.push((name.clone(), owner.clone()));
            }
            true
        });
    }
}

/// A nonterminal's type must not hide a terminal's, or another's form.
fn free_type_names(spec: &mut Spec, errors: &Errors) {
    let known = spec.clone();
    let root = &known.root().name;
    spec.nonterminals.retain(|Nonterminal { name, .. }| {
        let owner = known.nonterminals.iter().find(|each| each.form() == *name);
        let taken_by = match owner {
            Some(owner) => format!("the type that holds the fields of `{}`", owner.name),
            None if BUILT_IN.iter().any(|each| name == each) => "a built-in terminal".to_string(),
            None if known.terminals.iter().any(|each| each.name == *name) => {
                "a terminal".to_string()
            }
            None => return true,
        };
        errors.at(
            name,
            format!("`{name}` is the name of {taken_by}; rename this nonterminal"),
        );
        name == root
    });
}

/// A bare name that is no sort is a production without fields. If it is close to a
/// nonterminal that nothing holds, it was meant to include that one.
fn misspelled_inclusions(spec: &Spec, definition: &Definition, errors: &Errors) {
    let is_held = |name: &Ident| {
        spec.nonterminals
            .iter()
            .any(|owner| owner.name != *name && owner.sorts().any(|sort| sort == name))
    };
    let is_written_here = |name: &Ident| definition.entries.iter().any(|entry| entry.name == *name);
    let unheld = spec.nonterminals[1..]
        .iter()
        .map(|each| &each.name)
        .filter(|name| is_written_here(name) && !is_held(name));
    for (owner, production) in spec.productions() {
        let name = &production.name;
        let is_bare =
            !owner.is_record && production.fields.is_empty() && production.notation.is_none();
        let others = unheld.clone().filter(|other| **other != owner.name);
        if is_bare && let Some(meant) = nearest(&name.to_string(), others) {
            errors.at(name, format!("there is no `{name}` to include; did you mean `{meant}`? For a production without fields, write `{name} => \"{name}\"`"));
        }
    }
}

fn acyclic_inclusions(spec: &mut Spec, errors: &Errors) {
    // Put back one by one, so that `inclusion_path` never meets a cycle.
    let mut acyclic = spec.clone();
    for nonterminal in &mut acyclic.nonterminals {
        nonterminal.productions.clear();
    }
    for (
        index,
        Nonterminal {
            name: owner,
            productions,
            ..
        },
    ) in spec.nonterminals.iter_mut().enumerate()
    {
        productions.retain(|production| {
            let name = &production.name;
            if production.is_inclusion && acyclic.inclusion_path(name, owner).is_some() {
                errors.at(
                    name,
                    format!("this makes `{owner}` include itself; remove the inclusion"),
                );
                return false;
            }
            acyclic.nonterminals[index]
                .productions
                .push(production.clone());
            true
        });
    }
}

fn unique_fields(production: &mut Production, errors: &Errors) {
    let mut seen = Vec::new();
    let owner = &production.name;
    production.fields.retain(|field| {
        let (name, is_new) = (&field.name, !seen.contains(&field.name));
        if !is_new {
            errors.at(
                name,
                format!("`{owner}` has a field `{name}` already; rename one"),
            );
        }
        seen.push(name.clone());
        is_new
    });
}

fn known_sorts(spec: &Spec, definition: &Definition, production: &mut Production, errors: &Errors) {
    let user = &production.name;
    for field in &mut production.fields {
        field.shape = field.shape.map(&|sort| {
            if spec.origin(sort).is_some() {
                return sort.clone();
            }
            let removed = definition.entries.iter().filter(|entry| matches!(entry.edit, Edit::Remove(_)));
            let mut removed = removed.map(|entry| &entry.name).chain(&definition.removed_terminals);
            let removal = removed.find(|name| *name == sort);
            let guess = nearest(&sort.to_string(), spec.sort_names().chain(BUILT_IN.iter().chain(&UNRESERVED).map(ToString::to_string)));
            match (removal, &guess) {
                (Some(removal), _) => errors.at(removal, format!("`{user}` still uses `{sort}`; replace it with `~ {user}(…)`, or remove it with `- {user}`")),
                (None, Some(guess)) => errors.at(sort, format!("there is no `{sort}` in this language; did you mean `{guess}`?")),
                (None, None) => errors.at(sort, format!("there is no `{sort}` in this language; define it as a nonterminal, or list a Rust type with `terminals {{ {sort} }}`")),
            }
            Ident::new(guess.as_deref().unwrap_or("Name"), Span::call_site())
        });
    }
}

fn binders(spec: &Spec, production: &mut Production, errors: &Errors) {
    let owner = &production.name;
    let names: Vec<Ident> = production
        .fields
        .iter()
        .map(|field| field.name.clone())
        .collect();
    for field in &mut production.fields {
        let mut sorts = field.shape.sorts().into_iter();
        let holds_binders =
            sorts.any(|sort| sort == "Name" || spec.nonterminal(sort).is_some_and(exports));
        if !matches!(field.binding, Binding::Plain) && !holds_binders {
            let shape = &field.shape;
            errors.at(&field.name, format!("`{shape}` holds nothing to bind; bind a `Name`, or a nonterminal with a field `binds Name` that has no `in`"));
        }
        if let Binding::In(scope) = &mut field.binding {
            scope.retain(|target| {
                if !names.contains(target) {
                    let others = names.iter().filter(|name| **name != field.name);
                    errors.at(
                        target,
                        format!(
                            "`{owner}` has no field `{target}` to scope over; {}",
                            suggestion(target, others)
                        ),
                    );
                }
                names.contains(target)
            });
        }
    }
}

fn exports(nonterminal: &Nonterminal) -> bool {
    let mut fields = nonterminal.productions.iter().flat_map(|each| &each.fields);
    fields.any(|field| matches!(field.binding, Binding::Exports))
}
