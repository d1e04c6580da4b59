//! What the checkers share: a context of unique names, and the rules for declarations and clauses.

use std::fmt::Display;
use std::hash::Hash;

use pass_macros_core::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Chirality, Type};

pub type Sort = (Chirality, Type);

/// Γ. It also remembers the names whose scope has ended, since none may be bound again.
#[derive(Default)]
pub struct Context(FxHashMap<Name, Option<Sort>>);

impl Context {
    pub fn bind(&mut self, name: Name, sort: Sort) -> Result<()> {
        if self.0.insert(name, Some(sort)).is_some() {
            let error = Diagnostic::new(format!("`{name}` is bound twice"));
            return Err(error.help("names are unique; call `freshen` on code that is copied"));
        }
        Ok(())
    }

    pub fn unbind(&mut self, name: Name) {
        self.0.insert(name, None);
    }

    pub fn expect(&self, name: Name, wanted: Sort) -> Result<()> {
        match self.0.get(&name).copied().flatten() {
            Some(found) => same(name, found, wanted),
            None => fail!("`{name}` is not in scope"),
        }
    }
}

pub fn same(what: impl Display, found: Sort, wanted: Sort) -> Result<()> {
    if found != wanted {
        let ((is, ty), (should_be, wanted)) = (found, wanted);
        fail!("`{what}` is a `{is} {ty}`, but a `{should_be} {wanted}` is needed");
    }
    Ok(())
}

pub fn same_count(taker: impl Display, found: usize, wanted: usize) -> Result<()> {
    if found != wanted {
        fail!("`{taker}` takes {wanted} arguments, but here it has {found}");
    }
    Ok(())
}

pub fn distinct<T: Copy + Eq + Hash + Display>(
    names: impl IntoIterator<Item = (T, Span)>,
) -> Result<()> {
    let mut seen = FxHashSet::default();
    match names.into_iter().find(|(name, _)| !seen.insert(*name)) {
        Some((name, span)) => Err(Diagnostic::new(format!("`{name}` is defined twice")).at(span)),
        None => Ok(()),
    }
}

/// One clause for each constructor or destructor.
pub fn covers(clauses: Vec<(Symbol, Span)>, tags: impl IntoIterator<Item = Symbol>) -> Result<()> {
    let present: FxHashSet<Symbol> = clauses.iter().map(|clause| clause.0).collect();
    distinct(clauses)?;
    match tags.into_iter().find(|tag| !present.contains(tag)) {
        Some(missing) => fail!("there is no clause for `{missing}`"),
        None => Ok(()),
    }
}
