//! The operations that every language gets from its spec.

use std::any::{Any, TypeId};

use crate::syntax::counts::Counts;
use crate::syntax::grammar::Nonterminal;
use crate::syntax::reflect::{AnyNode, Value, View, ViewMut, preorder, preorder_for};
use crate::syntax::scope::{self, alpha, check, free, rename};
use crate::{Matched, Name, NameSet, Result, Span, with_stack};

/// A piece of syntax: a node of any language, or a list, option or tuple of such.
///
/// Nodes are immutable and share their children, so a clone takes constant time
/// and each method here returns a new tree.
pub trait Syntax: Value + Clone {
    /// The names that it uses and does not bind.
    fn free_names(&self) -> NameSet {
        free::of_value(self)
    }

    /// The names that it binds when a `binds` field holds it, in order.
    fn binders(&self) -> Vec<Name> {
        scope::binders(self)
    }

    /// How often each name is used within it, whether it is bound there or not. A binder is no use.
    fn uses(&self) -> Counts<Name> {
        let mut counts = Counts::default();
        scope::each_use(self, &mut |name| counts.add(name));
        counts
    }

    /// Calls `visit` on each use of a name, from left to right.
    fn for_each_use(&self, mut visit: impl FnMut(Name)) {
        scope::each_use(self, &mut visit);
    }

    /// Whether no name is bound in two places. If one is, [`freshen`](Syntax::freshen) mends that.
    fn has_unique_binders(&self) -> bool {
        scope::has_unique_binders(self)
    }

    /// Replaces the free uses of `old` by `new`, renaming any binder that would capture it.
    #[must_use]
    fn rename(&self, old: Name, new: Name) -> Self {
        self.rename_all([(old, new)])
    }

    /// Does every [`rename`](Syntax::rename) at once.
    #[must_use]
    fn rename_all(&self, pairs: impl IntoIterator<Item = (Name, Name)>) -> Self {
        edited(self, |copy| rename::rename(copy, pairs))
    }

    /// Replaces each production that is just the free `name` by a copy of `term`,
    /// without capture. Each copy gets fresh binders.
    ///
    /// # Panics
    /// If `name` also occurs where the grammar has no room for `term`.
    #[must_use]
    fn substitute<T: Node>(&self, name: Name, term: T) -> Self {
        self.substitute_all([(name, term)])
    }

    /// Does every [`substitute`](Syntax::substitute) at once.
    #[must_use]
    fn substitute_all<T: Node>(&self, pairs: impl IntoIterator<Item = (Name, T)>) -> Self {
        edited(self, |copy| {
            rename::substitute(copy, pairs.into_iter().collect(), T::freshen)
        })
    }

    /// As [`substitute_all`](Syntax::substitute_all), but shares each term in place of copying it.
    /// Its binders stay unique only if it lands in one place, which a machine need not care about.
    #[must_use]
    fn substitute_shared<T: Node>(&self, pairs: impl IntoIterator<Item = (Name, T)>) -> Self {
        edited(self, |copy| {
            rename::substitute(copy, pairs.into_iter().collect(), T::clone)
        })
    }

    /// Gives every binder a fresh name. A pass that copies code calls this on the copy.
    #[must_use]
    fn freshen(&self) -> Self {
        edited(self, |copy| rename::freshen(copy))
    }

    /// Whether the two differ at most in their bound names and in labels that were drawn fresh.
    fn alpha_eq(&self, other: &Self) -> bool {
        alpha::equivalent(self, other)
    }

    /// What must be substituted for `variables` to make it [equal](Syntax::alpha_eq) to `subject`.
    fn matches<'a>(&self, variables: &'a [Name], subject: &'a Self) -> Option<Matched<'a>> {
        alpha::matches(self, variables, subject)
    }

    /// Checks that every name is in scope, and that no field binds one name twice.
    fn check_scopes(&self) -> Result<()> {
        check::check(self)
    }

    /// Every node or leaf of type `T` within it: parents first, left to right.
    fn descendants<T: Any>(&self) -> impl Iterator<Item = &T> {
        preorder_for(self, Some(TypeId::of::<T>()))
            .filter_map(|value| (value as &dyn Any).downcast_ref())
    }

    /// The first `T` within it that passes the test, with the span of the innermost node around it.
    fn locate<T: Any>(&self, mut test: impl FnMut(&T) -> bool) -> Option<(&T, Span)> {
        let mut is_wanted = |value: &dyn Any| value.downcast_ref().is_some_and(&mut test);
        let (value, span) = locate(self, &mut is_wanted)?;
        Some((value.downcast_ref()?, span))
    }

    /// Replaces every node or leaf of type `T` by what `replace` makes of it, children first.
    #[must_use]
    fn transform<T: Syntax>(&self, mut replace: impl FnMut(T) -> T) -> Self {
        edited(self, |copy| {
            bottom_up(copy, &mut |value| {
                if let Some(place) = value.downcast_mut::<T>() {
                    *place = replace(place.clone());
                }
            });
        })
    }

    /// The number of nodes.
    fn size(&self) -> usize {
        preorder(self)
            .filter(|value| matches!(value.view(), View::Node(_)))
            .count()
    }
}

impl<T: Value + Clone> Syntax for T {}

/// A nonterminal's type, as [`language!`](crate::language!) generates it.
pub trait Node: Syntax + AnyNode {
    /// Its part of the grammar.
    fn grammar() -> &'static Nonterminal;
}

fn edited<T: Syntax>(original: &T, edit: impl FnOnce(&mut T)) -> T {
    let mut copy = original.clone();
    edit(&mut copy);
    copy
}

fn bottom_up(value: &mut dyn Value, visit: &mut dyn FnMut(&mut dyn Any)) {
    let mut span = Span::current();
    match value.view_mut() {
        ViewMut::Items(items) => {
            (0..items.count()).for_each(|index| bottom_up(items.item_mut(index), visit));
        }
        ViewMut::Node(node) => {
            span = node.span();
            for index in 0..node.production().fields.len() {
                span.enter(|| with_stack(|| bottom_up(node.field_mut(index), visit)));
            }
        }
        ViewMut::Name(_) | ViewMut::Leaf => {}
    }
    span.enter(|| visit(value));
}

fn locate<'a>(
    root: &'a dyn Value,
    is_wanted: &mut dyn FnMut(&dyn Any) -> bool,
) -> Option<(&'a dyn Any, Span)> {
    let mut pending = vec![(root, Span::NONE)];
    while let Some((value, span)) = pending.pop() {
        if is_wanted(value) {
            return Some((value, span));
        }
        match value.view() {
            View::Items(items) => pending.extend(items.iter().rev().map(|item| (item, span))),
            View::Node(node) => {
                pending.extend(node.fields().rev().map(|field| (field, node.span())))
            }
            View::Name(_) | View::Label(_) | View::Terminal(_) => {}
        }
    }
    None
}
