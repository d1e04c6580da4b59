//! Everything that follows from a spec's `binds` clauses.

pub mod alpha;
pub mod check;
pub mod free;
pub mod rename;

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::grammar::Role;
use crate::syntax::reflect::{AnyNode, Value, View};
use crate::{Name, Span, with_stack};

/// Visits the names that `value` binds when a `binds` field holds it, each with
/// the span of the nearest node.
pub fn each_binder(value: &dyn Value, span: Span, visit: &mut dyn FnMut(Name, Span)) {
    match value.view() {
        View::Name(name) => visit(name, span),
        View::Items(items) => items.iter().for_each(|item| each_binder(item, span, visit)),
        View::Node(node) => with_stack(|| {
            for (field, value) in node.production().fields.iter().zip(node.fields()) {
                if field.role == Role::Exports {
                    each_binder(value, node.span(), visit);
                }
            }
        }),
        View::Label(_) | View::Terminal(_) => {}
    }
}

/// Visits each name within `value` with the role of its field, from left to right.
pub fn each_name(value: &dyn Value, role: Role, visit: &mut dyn FnMut(Name, Role)) {
    match value.view() {
        View::Name(name) => visit(name, role),
        View::Items(items) => items.iter().for_each(|item| each_name(item, role, visit)),
        View::Node(node) => with_stack(|| {
            for (index, field) in node.production().fields.iter().enumerate() {
                each_name(node.field(index), field.role, visit);
            }
        }),
        View::Label(_) | View::Terminal(_) => {}
    }
}

/// Visits each name that is no binder, from left to right.
pub fn each_use(value: &dyn Value, visit: &mut dyn FnMut(Name)) {
    each_name(value, Role::Plain, &mut |name, role| {
        if role == Role::Plain {
            visit(name);
        }
    });
}

/// Whether no name is bound in two places.
pub fn has_unique_binders(value: &dyn Value) -> bool {
    let (mut seen, mut is_unique) = (FxHashSet::default(), true);
    each_name(value, Role::Plain, &mut |name, role| {
        is_unique &= role == Role::Plain || seen.insert(name);
    });
    is_unique
}

/// What [`each_binder`] visits.
pub fn binders(value: &dyn Value) -> Vec<Name> {
    let mut names = Vec::new();
    each_binder(value, Span::NONE, &mut |name, _| names.push(name));
    names
}

/// The names that `node` brings into scope in its field number `index`.
fn in_scope(node: &dyn AnyNode, index: usize) -> impl Iterator<Item = Name> {
    let scope = node.production().fields[index].scope;
    scope.iter().flat_map(|&binder| binders(node.field(binder)))
}

/// A map whose entries shadow older ones until their scope is left.
#[derive(Clone)]
pub struct Scoped<K, V> {
    entries: FxHashMap<K, V>,
    shadowed: Vec<(K, Option<V>)>,
}

impl<K, V> Default for Scoped<K, V> {
    fn default() -> Self {
        Scoped {
            entries: FxHashMap::default(),
            shadowed: Vec::new(),
        }
    }
}

impl<K: Copy + Eq + Hash, V> Scoped<K, V> {
    /// The innermost entry for `key`.
    pub fn get(&self, key: K) -> Option<&V> {
        self.entries.get(&key)
    }

    /// Those that have an entry, in no order.
    pub fn keys(&self) -> impl ExactSizeIterator<Item = K> {
        self.entries.keys().copied()
    }

    /// Adds an entry that shadows any other for `key`.
    pub fn bind(&mut self, key: K, value: V) {
        self.shadowed.push((key, self.entries.insert(key, value)));
    }

    /// Leaves `key` without an entry in this scope.
    pub fn hide(&mut self, key: K) {
        self.shadowed.push((key, self.entries.remove(&key)));
    }

    /// A point to which [`leave`](Scoped::leave) can go back.
    pub fn mark(&self) -> usize {
        self.shadowed.len()
    }

    /// Undoes everything since `mark` was taken.
    pub fn leave(&mut self, mark: usize) {
        for (key, value) in self.shadowed.drain(mark..).rev() {
            match value {
                Some(value) => self.entries.insert(key, value),
                None => self.entries.remove(&key),
            };
        }
    }
}
