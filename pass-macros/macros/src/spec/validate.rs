//! Finds the mistakes in a grammar, and mends each so that no second error follows from it.

use proc_macro2::Span;
use syn::Ident;

use super::parse::{Definition, Edit};
use super::{BUILT_IN, Binding, Nonterminal, Production, Spec, ambiguity, notation};
use crate::errors::{Errors, nearest, suggestion};

pub fn validate(spec: &mut Spec, definition: &Definition, errors: &Errors) {
    unique_names(spec, errors);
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
            if let Err(error) = notation::parse(production) {
                errors.push(error);
                production.notation = None;
            }
        }
    }
    if errors.is_empty() {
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
        if spec
            .terminals
            .iter()
            .any(|terminal| terminal.name == *owner)
        {
            errors.at(
                &owner,
                format!("`{owner}` is a terminal too; rename one of the two"),
            );
        }
        productions.retain(|production| {
            let name = &production.name;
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
            let mut entries = definition.entries.iter();
            let removal = entries.find(|entry| matches!(entry.edit, Edit::Remove(_)) && entry.name == *sort);
            let guess = nearest(&sort.to_string(), spec.sort_names().chain(BUILT_IN.map(String::from)));
            match (removal, &guess) {
                (Some(entry), _) => errors.at(&entry.name, format!("`{user}` still holds a `{sort}`; replace it with `~ {user}(…)`, or remove it with `- {user}`")),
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
