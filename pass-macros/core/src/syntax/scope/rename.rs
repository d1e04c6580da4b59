//! Renaming, substitution and freshening: one walk that never captures.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Scoped, binders, free};
use crate::syntax::grammar::Role;
use crate::syntax::parsed::Parsed;
use crate::syntax::reflect::{AnyNode, Value, View, ViewMut};
use crate::{Name, NameSet, Syntax, with_stack};

/// [`Syntax::rename_all`], in place.
pub fn rename(value: &mut dyn Value, pairs: impl IntoIterator<Item = (Name, Name)>) {
    let mut walk = Walk::default();
    for (old, new) in pairs.into_iter().filter(|(old, new)| old != new) {
        walk.replacements.bind(old, Replacement::Name(new));
        walk.capturable.insert(new);
    }
    walk.value(value, Role::Plain);
}

/// [`Syntax::substitute_all`], in place. `copy` makes each copy of a term.
pub fn substitute<T: Syntax + AnyNode>(
    value: &mut dyn Value,
    pairs: Vec<(Name, T)>,
    copy: fn(&T) -> T,
) {
    let overwrites: Vec<_> = pairs
        .iter()
        .map(|(_, term)| overwrite_with(term, copy))
        .collect();
    let mut walk = Walk::default();
    for ((name, term), overwrite) in pairs.iter().zip(&overwrites) {
        let replacement = match as_variable(term) {
            Some(variable) => Replacement::Name(variable),
            None => Replacement::Term(overwrite),
        };
        walk.replacements.bind(*name, replacement);
        walk.capturable.extend(term.free_names().iter());
    }
    walk.value(value, Role::Plain);
}

/// [`Syntax::freshen`], in place.
pub fn freshen(value: &mut dyn Value) {
    Walk {
        freshen_all: true,
        ..Walk::default()
    }
    .value(value, Role::Plain);
}

/// Gives a fresh name to each binder whose name is free in `value`, or bound elsewhere before it.
/// A name that one list binds twice stays so, for the scope check to report.
pub fn make_unique(value: &mut dyn Value) {
    Walk {
        taken: Some(free::of_value(value).iter().collect()),
        ..Walk::default()
    }
    .value(value, Role::Plain);
}

/// Puts a copy of `term` in a node's place, and says whether the grammar has room for it there.
fn overwrite_with<T: Syntax + AnyNode>(
    term: &T,
    copy: fn(&T) -> T,
) -> impl Fn(&mut dyn AnyNode) -> bool {
    move |place| {
        let Some(inclusions) = place.__nonterminal().inclusions_of(term.__nonterminal()) else {
            return false;
        };
        let copy = Parsed::one(copy(term));
        let include = || {
            inclusions
                .iter()
                .fold(copy, |node, outer| (outer.build)(&[node]))
        };
        place.__assign(&term.__header().span.enter(include));
        true
    }
}

fn as_variable(node: &dyn AnyNode) -> Option<Name> {
    let production = node.production();
    match node.fields().next()?.view() {
        View::Name(name) if production.is_variable() => Some(name),
        View::Node(included) if production.is_inclusion => as_variable(included),
        _ => None,
    }
}

#[derive(Clone, Copy)]
enum Replacement<'a> {
    Name(Name),
    Term(&'a dyn Fn(&mut dyn AnyNode) -> bool),
}

#[derive(Default)]
struct Walk<'a> {
    replacements: Scoped<Name, Replacement<'a>>,
    /// The free names of the replacements, which no binder may keep.
    capturable: NameSet,
    freshen_all: bool,
    /// While names are made unique, those that no further binder may keep.
    taken: Option<FxHashSet<Name>>,
}

impl Walk<'_> {
    fn value(&mut self, value: &mut dyn Value, role: Role) {
        match value.view_mut() {
            ViewMut::Name(name) if role == Role::Plain => match self.replacements.get(*name) {
                Some(Replacement::Name(new)) => *name = *new,
                Some(Replacement::Term(..)) => {
                    panic!(
                        "cannot substitute for `{name}`: it occurs where the grammar does not allow its replacement"
                    )
                }
                None => {}
            },
            ViewMut::Items(items) => {
                (0..items.count()).for_each(|index| self.value(items.item_mut(index), role));
            }
            ViewMut::Node(node) => with_stack(|| self.node(node)),
            ViewMut::Name(_) | ViewMut::Leaf => {}
        }
    }

    fn affects(&self, node: &dyn AnyNode) -> bool {
        let free = free::of_node(node);
        if free.len() < self.replacements.keys().len() {
            free.iter()
                .any(|name| self.replacements.get(name).is_some())
        } else {
            self.replacements.keys().any(|name| free.contains(name))
        }
    }

    fn node(&mut self, node: &mut dyn AnyNode) {
        if !self.freshen_all && self.taken.is_none() && !self.affects(node) {
            return;
        }
        let replacement = as_variable(node).and_then(|name| self.replacements.get(name));
        if let Some(&Replacement::Term(overwrite)) = replacement
            && overwrite(node)
        {
            return;
        }

        let fields = node.production().fields;
        let rebound: Vec<Vec<(Name, Name)>> = (fields.iter().zip(node.fields()))
            .map(|(field, value)| match field.role {
                Role::Binds => self.rebind(binders(value)),
                Role::Plain | Role::Exports => Vec::new(),
            })
            .collect();
        for (index, field) in fields.iter().enumerate() {
            let mark = self.replacements.mark();
            for &(old, new) in field.scope.iter().flat_map(|&binder| &rebound[binder]) {
                if old == new {
                    self.replacements.hide(old);
                } else {
                    self.replacements.bind(old, Replacement::Name(new));
                }
            }
            self.value(node.field_mut(index), field.role);
            self.replacements.leave(mark);
            if rebound[index].iter().any(|(old, new)| old != new) {
                set_binders(
                    node.field_mut(index),
                    &mut rebound[index].iter().map(|pair| pair.1),
                );
            }
        }
    }

    /// Pairs each binder of one field with its new name.
    fn rebind(&mut self, binders: Vec<Name>) -> Vec<(Name, Name)> {
        let mut chosen = FxHashMap::default();
        let mut new = |old: Name| match &mut self.taken {
            Some(taken) => *chosen.entry(old).or_insert_with(|| {
                if taken.insert(old) {
                    old
                } else {
                    old.refresh()
                }
            }),
            None if self.freshen_all || self.capturable.contains(old) => old.refresh(),
            None => old,
        };
        binders.into_iter().map(|old| (old, new(old))).collect()
    }
}

/// Overwrites the names that [`binders`] lists, in the same order.
pub fn set_binders(value: &mut dyn Value, names: &mut dyn Iterator<Item = Name>) {
    match value.view_mut() {
        ViewMut::Name(name) => *name = names.next().expect("one name for each binder"),
        ViewMut::Items(items) => {
            (0..items.count()).for_each(|index| set_binders(items.item_mut(index), names));
        }
        ViewMut::Node(node) => with_stack(|| {
            for (index, field) in node.production().fields.iter().enumerate() {
                if field.role == Role::Exports {
                    set_binders(node.field_mut(index), names);
                }
            }
        }),
        ViewMut::Leaf => {}
    }
}
