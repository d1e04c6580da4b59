//! Equality up to the choice of bound names, and matching, which is equality up to some free ones too.

use std::any::Any;

use rustc_hash::FxHashMap;

use super::{Scoped, free, in_scope};
use crate::syntax::grammar::Role;
use crate::syntax::reflect::{AnyNode, Value, View};
use crate::{Label, Name, Node, with_stack};

/// [`Syntax::alpha_eq`](crate::Syntax::alpha_eq)
pub fn equivalent(left: &dyn Value, right: &dyn Value) -> bool {
    Comparison::default().values(left, right, Role::Plain)
}

/// [`Syntax::matches`](crate::Syntax::matches)
pub fn matches<'a>(
    pattern: &dyn Value,
    variables: &'a [Name],
    subject: &'a dyn Value,
) -> Option<Matched<'a>> {
    let mut comparison = Comparison {
        variables,
        ..Comparison::default()
    };
    comparison
        .values(pattern, subject, Role::Plain)
        .then_some(comparison.matched)
}

/// What the variables of a pattern stand for: the result of [`Syntax::matches`](crate::Syntax::matches).
#[derive(Default)]
pub struct Matched<'a>(FxHashMap<Name, &'a dyn Value>);

impl Matched<'_> {
    /// The node in the place of `variable`, if the pattern has it there as a `T`.
    pub fn get<T: Node>(&self, variable: Name) -> Option<T> {
        (*self.0.get(&variable)? as &dyn Any)
            .downcast_ref()
            .cloned()
    }
}

#[derive(Default)]
struct Comparison<'a> {
    variables: &'a [Name],
    matched: Matched<'a>,
    /// For each side, how many binders enclose each bound name's own.
    depths: [Scoped<Name, usize>; 2],
    /// For each side, the order in which its labels were first met.
    labels: [FxHashMap<Label, usize>; 2],
}

impl<'a> Comparison<'a> {
    fn values(&mut self, left: &dyn Value, right: &'a dyn Value, role: Role) -> bool {
        match (left.view(), right.view()) {
            (View::Node(node), _) if let Some(variable) = self.variable(node) => {
                let is_bound_within = |name| self.depths[1].get(name).is_some();
                !free::of_value(right).iter().any(is_bound_within)
                    && equivalent(*self.matched.0.entry(variable).or_insert(right), right)
            }
            (View::Name(left), View::Name(right)) => role != Role::Plain || self.names(left, right),
            (View::Label(left), View::Label(right)) => self.labels(left, right),
            (View::Terminal(left), View::Terminal(right)) => left.equals(right),
            (View::Items(left), View::Items(right)) => {
                let mut pairs = left.iter().zip(right.iter());
                left.count() == right.count()
                    && pairs.all(|(left, right)| self.values(left, right, role))
            }
            (View::Node(left), View::Node(right)) => with_stack(|| self.nodes(left, right)),
            _ => false,
        }
    }

    fn variable(&self, node: &dyn AnyNode) -> Option<Name> {
        if self.variables.is_empty() || !node.production().is_variable() {
            return None;
        }
        let View::Name(name) = node.field(0).view() else {
            return None;
        };
        (self.variables.contains(&name) && self.depths[0].get(name).is_none()).then_some(name)
    }

    fn names(&self, left: Name, right: Name) -> bool {
        match (self.depths[0].get(left), self.depths[1].get(right)) {
            (None, None) => left == right,
            (left, right) => left == right,
        }
    }

    /// A label that was drawn fresh has no fixed spelling, so it may stand for any other.
    fn labels(&mut self, left: Label, right: Label) -> bool {
        let [first, second] = [(0, left), (1, right)].map(|(side, label)| {
            let next = self.labels[side].len();
            *self.labels[side].entry(label).or_insert(next)
        });
        let is_fresh = |label: Label| label != Label::new(label.text());
        first == second && (left == right || is_fresh(left) || is_fresh(right))
    }

    fn nodes(&mut self, left: &dyn AnyNode, right: &'a dyn AnyNode) -> bool {
        let mut fields = left.production().fields.iter().enumerate();
        left.__production() == right.__production()
            && fields.all(|(index, field)| {
                let marks = self.depths.each_ref().map(Scoped::mark);
                for (depths, node) in self.depths.iter_mut().zip([left, right]) {
                    in_scope(node, index).for_each(|name| depths.bind(name, depths.mark()));
                }
                let same = self.values(left.field(index), right.field(index), field.role);
                self.depths[0].leave(marks[0]);
                self.depths[1].leave(marks[1]);
                same
            })
    }
}
