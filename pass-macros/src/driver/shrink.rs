//! Smaller versions of a tree, derived from its grammar alone.

use std::any::Any;
use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::grammar::{Nonterminal, Shape};
use crate::parsed::Parsed;
use crate::reflect::{AnyNode, Value, View, preorder};
use crate::{Label, Name, Symbol, with_stack};

/// How many of its descendants, and how many other small nodes, are tried in a node's place.
const DESCENDANTS: usize = 12;
const SMALL_NODES: usize = 6;

/// One way to change a tree.
#[derive(Clone)]
pub enum Edit<'a> {
    /// Makes each name its text again, so that one that shadowed another prints as it did.
    AsWritten,
    /// Removes items from a list, or empties an option.
    Remove(&'a dyn Value, Range<usize>),
    Replace(&'a dyn Value, Parsed),
    Hoist(&'a dyn Value, &'a dyn Value),
    /// Removes each list item that has this tag or label as a field: a constructor with its clauses.
    RemoveMentions(Key),
    /// Removes an item from the lists beside this tag or label: a parameter with its arguments.
    RemoveBeside(Key, Position),
    /// Puts a node in place of each use of a name.
    Inline(Name, &'a dyn Value),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Key {
    Label(Label),
    Symbol(Symbol),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Position {
    index: usize,
    length: usize,
}

/// For each value in the tree, parents first, the edits worth trying there.
pub fn edits(root: &dyn Value) -> impl Iterator<Item = Vec<Edit<'_>>> {
    let small = small_nodes(root);
    let mut seen = FxHashSet::default();
    preorder(root).map(move |value| {
        let View::Node(node) = value.view() else {
            return simpler_integers(value);
        };
        let mut edits = replacements(value, node, &small);
        edits.extend(removals(node));
        edits.extend(inlinings(node));
        for key in keys(node) {
            if seen.insert((key, None)) {
                edits.push(Edit::RemoveMentions(key));
            }
            for length in lists(node).map(|(_, length)| length) {
                let positions = (0..length).rev().map(|index| Position { index, length });
                let new = positions.filter(|&position| seen.insert((key, Some(position))));
                edits.extend(new.map(|position| Edit::RemoveBeside(key, position)));
            }
        }
        edits
    })
}

fn as_node(value: &dyn Value) -> Option<&dyn AnyNode> {
    match value.view() {
        View::Node(node) => Some(node),
        _ => None,
    }
}

fn is_same_type(first: &dyn Value, second: &dyn Value) -> bool {
    (first as &dyn Any).type_id() == (second as &dyn Any).type_id()
}

/// The number of nodes, counted no further than `most`.
fn size_up_to(value: &dyn Value, most: usize) -> usize {
    preorder(value).filter_map(as_node).take(most).count()
}

/// The tree's smallest nodes, one for each production and tag.
fn small_nodes(root: &dyn Value) -> Vec<(usize, &dyn Value)> {
    const MOST: usize = 6;
    let nodes = preorder(root).filter(|value| as_node(*value).is_some());
    let sized = nodes.map(|value| (size_up_to(value, MOST), value));
    let mut small: Vec<_> = sized.filter(|&(size, _)| size < MOST).collect();
    small.sort_by_key(|&(size, _)| size);
    let mut seen = FxHashSet::default();
    small.retain(|&(_, value)| {
        as_node(value).is_some_and(|node| {
            !node.production().is_variable()
                && seen.insert((std::ptr::from_ref(node.production()), keys(node).next()))
        })
    });
    small
}

fn replacements<'a>(
    value: &'a dyn Value,
    node: &'a dyn AnyNode,
    small: &[(usize, &'a dyn Value)],
) -> Vec<Edit<'a>> {
    let size = size_up_to(value, 8);
    let leaves = leaves(node.__nonterminal()).filter(|_| !is_leaf(node));
    let mut edits: Vec<Edit> = leaves.map(|leaf| Edit::Replace(value, leaf)).collect();

    let mut inner = std::collections::VecDeque::from([value]);
    let mut hoisted = 0;
    while let Some(next) = inner.pop_front().filter(|_| hoisted < DESCENDANTS) {
        if !std::ptr::addr_eq(next, value) && is_same_type(next, value) {
            edits.push(Edit::Hoist(value, next));
            hoisted += 1;
        }
        match next.view() {
            View::Items(items) => inner.extend(items.iter()),
            View::Node(node) => inner.extend(node.fields()),
            _ => {}
        }
    }

    let fits = |&&(less, other): &&(usize, &dyn Value)| less < size && is_same_type(other, value);
    if !node.__nonterminal().is_record {
        let others = small.iter().filter(fits).take(SMALL_NODES);
        edits.extend(others.map(|&(_, other)| Edit::Hoist(value, other)));
    }
    edits
}

fn is_leaf(node: &dyn AnyNode) -> bool {
    let fields = node.production().fields;
    fields.iter().all(|field| empty(&field.shape).is_some())
        && node.fields().all(|field| size_up_to(field, 1) == 0)
}

/// The productions that can be built from nothing, with numbers as 0 and as 1.
fn leaves(nonterminal: &'static Nonterminal) -> impl Iterator<Item = Parsed> {
    nonterminal.productions.iter().flat_map(|production| {
        let fields = production.fields.iter().map(|field| empty(&field.shape));
        let zeroes: Option<Vec<Parsed>> = fields.collect();
        let one = match zeroes.as_deref() {
            Some([Parsed::One(zero)]) if zero.is::<i64>() => Some(vec![Parsed::one(1_i64)]),
            _ => None,
        };
        let choices = zeroes.into_iter().chain(one);
        choices.map(|fields| (production.build)(&fields))
    })
}

fn empty(shape: &Shape) -> Option<Parsed> {
    match shape {
        Shape::List(_) | Shape::Optional(_) => Some(Parsed::Many(Vec::new())),
        Shape::Terminal(terminal) => (terminal.omitted)(),
        _ => None,
    }
}

fn simpler_integers(value: &dyn Value) -> Vec<Edit<'_>> {
    let Some(&n) = (value as &dyn Any).downcast_ref::<i64>() else {
        return Vec::new();
    };
    let simpler = [0_i64, 1, 2].into_iter().filter(|&m| n < 0 || m < n);
    simpler
        .map(|m| Edit::Replace(value, Parsed::one(m)))
        .collect()
}

/// A node's lists and options, with their lengths.
fn lists(node: &dyn AnyNode) -> impl Iterator<Item = (&dyn Value, usize)> {
    let fields = node.production().fields.iter().zip(node.fields());
    fields.filter_map(|(field, value)| match (&field.shape, value.view()) {
        (Shape::List(_) | Shape::Optional(_), View::Items(items)) => Some((value, items.count())),
        _ => None,
    })
}

/// Whole lists, then halves, and so on down to single items.
fn removals(node: &dyn AnyNode) -> impl Iterator<Item = Edit<'_>> {
    lists(node).flat_map(|(list, length)| {
        let halved = |&width: &usize| (width > 1).then(|| width.div_ceil(2));
        let widths = std::iter::successors((length > 0).then_some(length), halved);
        widths.flat_map(move |width| {
            let starts = (0..length).step_by(width).rev();
            starts.map(move |start| Edit::Remove(list, start..length.min(start + width)))
        })
    })
}

/// For a node like `let x = value in body`.
fn inlinings(node: &dyn AnyNode) -> Vec<Edit<'_>> {
    let fields = || node.production().fields.iter().zip(node.fields());
    let bound = fields()
        .flat_map(|(field, _)| field.scope)
        .map(|&index| node.field(index));
    let names = bound.filter_map(|binder| match binder.view() {
        View::Name(name) => Some(name),
        _ => None,
    });
    let values =
        || fields().filter(|(field, value)| field.scope.is_empty() && as_node(*value).is_some());
    names
        .flat_map(|name| values().map(move |(_, value)| Edit::Inline(name, value)))
        .collect()
}

fn keys(node: &dyn AnyNode) -> impl Iterator<Item = Key> {
    node.fields().filter_map(|field| match field.view() {
        View::Label(label) => Some(Key::Label(label)),
        _ => (field as &dyn Any).downcast_ref().copied().map(Key::Symbol),
    })
}

impl Edit<'_> {
    /// A copy of `value` with this edit made.
    pub fn apply(&self, value: &dyn Value) -> Parsed {
        let is =
            |target: &dyn Value| std::ptr::addr_eq(target, value) && is_same_type(target, value);
        match (self, value.view()) {
            (Edit::Replace(target, new), _) if is(*target) => new.clone(),
            (Edit::Hoist(target, new), _) if is(*target) => Edit::AsWritten.apply(*new),
            (Edit::Remove(list, range), _) if is(*list) => self.without(value, range.clone()),
            (Edit::Inline(name, new), View::Node(node))
                if is_use_of(node, *name) && is_same_type(*new, value) =>
            {
                Edit::AsWritten.apply(*new)
            }
            (Edit::RemoveMentions(key), View::Items(items)) => {
                let mentions =
                    |item| as_node(item).is_some_and(|node| keys(node).any(|each| each == *key));
                let kept = items
                    .iter()
                    .filter(|&item| items.is_tuple() || !mentions(item));
                Parsed::Many(kept.map(|item| self.apply(item)).collect())
            }
            (_, View::Items(items)) => {
                Parsed::Many(items.iter().map(|item| self.apply(item)).collect())
            }
            (_, View::Node(node)) => with_stack(|| self.rebuild(node)),
            (Edit::AsWritten, View::Name(name)) => Parsed::one(Name::new(name.text())),
            (_, View::Name(name)) => Parsed::one(name),
            (_, View::Label(label)) => Parsed::one(label),
            (_, View::Terminal(terminal)) => terminal.parsed(),
        }
    }

    fn rebuild(&self, node: &dyn AnyNode) -> Parsed {
        let field = |value| match (self, Value::view(value)) {
            (Edit::RemoveBeside(key, Position { index, length }), View::Items(items))
                if items.count() == *length
                    && !items.is_tuple()
                    && keys(node).any(|each| each == *key) =>
            {
                self.without(value, *index..index + 1)
            }
            _ => self.apply(value),
        };
        let fields: Vec<Parsed> = node.fields().map(field).collect();
        (node.production().build)(&fields)
    }

    fn without(&self, list: &dyn Value, range: Range<usize>) -> Parsed {
        let View::Items(items) = list.view() else {
            unreachable!("only lists and options lose items")
        };
        let kept = (0..items.count()).filter(|index| !range.contains(index));
        Parsed::Many(kept.map(|index| self.apply(items.item(index))).collect())
    }
}

fn is_use_of(node: &dyn AnyNode, name: Name) -> bool {
    node.production().is_variable() && matches!(node.field(0).view(), View::Name(x) if x == name)
}
