//! The ordered context, for a pass over CoreS, AxCut or any delta of them.

use pass_macros_core::Name;
use pass_macros_core::analysis::{Bindings, Environment, Scope, Site};

use super::variable_types::VariableTypes;
use crate::{Mode, Type};

/// For `#[pass(…, env = field)]`: the variables of the current statement's context, in order.
pub type Context = Scope<OrderedContext>;

/// What [`Context`] knows. It goes by the names of a statement's fields, so it serves one of your own.
///
/// | A statement with | Runs | In the context |
/// |---|---|---|
/// | `moves` | its `s` | that they list |
/// | `clauses` and `env` | each clause | of the clause's parameters, and then `env` |
/// | `clauses` alone | each clause | less its last variable, and then the clause's parameters |
/// | anything else | each statement in it | less its `args` or `env`, and then what it binds |
#[derive(Clone, Default)]
pub struct OrderedContext {
    names: Vec<Name>,
    types: VariableTypes,
    /// For each copy that a substitution made, the variable that it goes back to.
    originals: Bindings<Name>,
    changes: Vec<Change>,
}

/// What entering one field did.
#[derive(Clone)]
struct Change {
    /// The context had this many of its present names, and then those that were removed.
    kept: usize,
    removed: Vec<Name>,
    originals: usize,
    enters_closure: bool,
}

impl OrderedContext {
    /// The variables, oldest first. They are the arguments of a `jump`.
    pub fn names(&self) -> &[Name] {
        &self.names
    }

    /// The variable that `name` is a copy of, or else itself.
    pub fn original(&self, name: Name) -> Name {
        self.originals.get(name).copied().unwrap_or(name)
    }

    /// The type of a name in scope.
    pub fn type_of(&self, name: Name) -> Option<Type> {
        self.types.of(name)
    }

    /// What a name in scope holds, in AxCut or a delta of it. Where its binder has no `mode`, an
    /// `i64` is external, a statement with an `env` binds a consumer, and any other a producer.
    pub fn mode_of(&self, name: Name) -> Option<Mode> {
        self.types.mode_of(name)
    }

    /// How many variables stay, and those that come after them.
    fn step(&self, site: &Site<'_>, bound: Vec<Name>) -> (usize, Vec<Name>) {
        let list = |field: &str| site.get::<Vec<Name>>(field);
        let without = |count: usize| self.names.len().saturating_sub(count);
        let is_in_closure = self.changes.last().is_some_and(|last| last.enters_closure);
        match (site.field(), list("env")) {
            ("s", _) if let Some(moves) = site.first_names("moves") => (0, moves),
            ("clauses", Some(env)) => (0, env.clone()),
            ("clauses", None) => (without(1), Vec::new()),
            _ if is_in_closure => (0, [&bound[..], &self.names].concat()),
            (_, env) => (without(env.or(list("args")).map_or(0, Vec::len)), bound),
        }
    }
}

impl Environment for OrderedContext {
    fn enter(&mut self, site: &Site<'_>) {
        let (originals, mut bound, mut copies) = (self.originals.mark(), Vec::new(), Vec::new());
        site.for_each_binder(|name, owner| {
            bound.push(name);
            if owner.production() == "Share" {
                copies.extend(owner.get("x").map(|&x| (name, self.original(x))));
            }
        });
        self.originals.enter(site);
        for (copy, original) in copies {
            self.originals.refine(copy, original);
        }
        self.types.enter(site);
        let (kept, added) = self.step(site, bound);
        self.changes.push(Change {
            kept,
            removed: self.names.split_off(kept),
            originals,
            enters_closure: site.field() == "clauses" && site.get::<Vec<Name>>("env").is_some(),
        });
        self.names.extend(added);
    }

    fn mark(&self) -> usize {
        self.changes.len()
    }

    fn restore(&mut self, mark: usize) {
        self.types.restore(mark);
        for change in self.changes.drain(mark..).rev() {
            self.originals.restore(change.originals);
            self.names.truncate(change.kept);
            self.names.extend(change.removed);
        }
    }
}
