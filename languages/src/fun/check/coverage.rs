//! A `case` or a `new` has exactly one clause for each constructor or destructor of its type.

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::declarations::{Types, xtor_noun};
use crate::Fun::{Clause, Declaration};

pub fn check_coverage(types: &Types, declaration: &Declaration, clauses: &[Clause]) -> Result<()> {
    let (name, noun) = (declaration.name, xtor_noun(declaration.polarity));
    let mut covered = FxHashMap::default();
    for clause in clauses {
        let (tag, span) = (clause.tag, clause.span());
        let owner = span.enter(|| types.owner(tag, declaration.polarity))?.name;
        if owner != name {
            let message = format!("`{tag}` is a {noun} of `{owner}`, not of `{name}`");
            return Err(Diagnostic::new(message).at(span));
        }
        if let Some(first) = covered.insert(tag, span) {
            let error = Diagnostic::new(format!("there are two clauses for `{tag}`"));
            return Err(error.at(span).related(first, "the first is here"));
        }
    }
    let missing: Vec<String> = (declaration.xtors.iter())
        .filter(|xtor| !covered.contains_key(&xtor.tag))
        .map(|xtor| format!("`{}`", xtor.tag))
        .collect();
    match missing.as_slice() {
        [] => Ok(()),
        [tag] => fail!("there is no clause for the {noun} {tag} of `{name}`"),
        tags => fail!(
            "there are no clauses for the {noun}s {} of `{name}`",
            tags.join(", ")
        ),
    }
}
