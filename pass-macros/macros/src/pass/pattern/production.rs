//! Looks up the production that a pattern names, and pairs its fields with the pattern's parts.
//!
//! ```text
//! pattern on an Expr    productions on the way    a part for each field
//! Lit(n)                Atom, Lit                 n
//! Let(x, ..)            Let                       x, none, none
//! Let { body, .. }      Let                       none, none, body
//! ```

use syn::{Ident, Member, Pat};

use super::rust::is_rest;
use crate::errors::{nearest, suggestion};
use crate::pass::header::Language;
use crate::spec::{Nonterminal, Production, Spec};

/// The inclusions that lead from `outer` to `name`, and last the production that `pattern` applies.
pub fn path_to<'a>(
    spec: &'a Spec,
    outer: &Nonterminal,
    name: &Ident,
    pattern: &Pat,
) -> Option<Vec<(&'a Nonterminal, &'a Production)>> {
    let has_one_part = matches!(pattern, Pat::TupleStruct(applied) if applied.elems.len() == 1 && !is_rest(&applied.elems[0]));
    // `Atom(a)` names an inclusion.
    if let Some(path) = spec.inclusion_path(&outer.name, name)
        && has_one_part
        && !path.is_empty()
    {
        return Some(path);
    }
    let (owner, production) = spec.production(name)?;
    let mut path = spec.inclusion_path(&outer.name, &owner.name)?;
    path.push((owner, production));
    Some(path)
}

/// Why there is no path from `outer` to `name`.
pub fn unknown(
    name: &Ident,
    spec: &Spec,
    outer: &Nonterminal,
    target: Option<Language<'_>>,
) -> syn::Error {
    let (language, expected) = (&spec.name, &outer.name);
    let names = || outer.productions.iter().map(|production| &production.name);
    let target = target.filter(|target| target.spec.production(name).is_some());
    let message = match (spec.production(name), target) {
        (Some((owner, _)), _) => {
            let (owner, advice) = (&owner.name, suggestion("", names()));
            format!(
                "`{name}` is a production of `{owner}`, but this matches `{expected}`; {advice}"
            )
        }
        (None, Some(target)) if nearest(&name.to_string(), names()).is_none() => format!(
            "this case can never fire: `{name}` is a form of {}, but patterns match {language}; remove it",
            target.spec.name,
        ),
        (None, _) => {
            let advice = suggestion(name, names());
            format!("{language}'s `{expected}` has no production `{name}`; {advice}")
        }
    };
    syn::Error::new(name.span(), message)
}

/// The pattern for each of the production's fields, or `None` where `..` covers it.
pub fn parts<'p>(pattern: &'p Pat, production: &Production) -> syn::Result<Vec<Option<&'p Pat>>> {
    let (count, mut parts) = (production.fields.len(), Vec::new());
    match pattern {
        Pat::TupleStruct(applied) => {
            let left_out = (count + 1).saturating_sub(applied.elems.len());
            for item in &applied.elems {
                match is_rest(item) {
                    true => parts.resize(parts.len() + left_out, None),
                    false => parts.push(Some(item)),
                }
            }
        }
        Pat::Struct(named) => {
            parts.resize(count, None);
            for field in &named.fields {
                let Member::Named(name) = &field.member else {
                    return Err(miscounted(pattern, production));
                };
                parts[position(name, production)?] = Some(&*field.pat);
            }
            if named.rest.is_none() && named.fields.len() < count {
                return Err(miscounted(pattern, production));
            }
        }
        _ => {}
    }
    match parts.len() == count {
        true => Ok(parts),
        false => Err(miscounted(pattern, production)),
    }
}

fn position(field: &Ident, production: &Production) -> syn::Result<usize> {
    let names = || production.fields.iter().map(|field| &field.name);
    names().position(|each| each == field).ok_or_else(|| {
        let advice = suggestion(field, names());
        let message = format!("`{}` has no field `{field}`; {advice}", production.name);
        syn::Error::new(field.span(), message)
    })
}

fn miscounted(pattern: &Pat, production: &Production) -> syn::Error {
    let fields = match production.fields.len() {
        1 => "1 field".to_string(),
        count => format!("{count} fields"),
    };
    let (name, example) = (&production.name, production.pattern());
    let message =
        format!("`{name}` has {fields}; write `{example}`, or `..` for those that do not matter");
    syn::Error::new_spanned(pattern, message)
}
