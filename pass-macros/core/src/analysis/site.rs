//! A place in a tree of any language, as an environment sees it.

use std::any::Any;
use std::ops::Deref;

use crate::syntax::grammar::Role;
use crate::syntax::reflect::{AnyNode, Value, View};
use crate::syntax::scope::{each_binder, each_name};
use crate::{Name, Span, with_stack};

/// One field of a node, into which a pass goes. It dereferences to all the node's [`Fields`].
pub struct Site<'a> {
    node: Fields<'a>,
    index: usize,
}

impl<'a> Deref for Site<'a> {
    type Target = Fields<'a>;

    fn deref(&self) -> &Fields<'a> {
        &self.node
    }
}

impl<'a> Site<'a> {
    pub(super) fn new(node: &'a dyn AnyNode, index: usize) -> Site<'a> {
        Site {
            node: Fields(node),
            index,
        }
    }

    /// The field's name in the spec.
    pub fn field(&self) -> &'static str {
        self.0.production().fields[self.index].name
    }

    /// Visits each name that comes into scope here, with the node that has it as a field.
    pub fn for_each_binder(&self, mut visit: impl FnMut(Name, Fields<'_>)) {
        for &binder in self.0.production().fields[self.index].scope {
            each_owned_binder(self.0.field(binder), self.node, &mut visit);
        }
    }

    /// Visits each name that the node binds in its other fields only.
    pub(super) fn for_each_other_binder(&self, mut visit: impl FnMut(Name)) {
        let fields = self.0.production().fields;
        for (index, field) in fields.iter().enumerate() {
            if field.role == Role::Binds && !fields[self.index].scope.contains(&index) {
                each_binder(self.0.field(index), Span::NONE, &mut |name, _| visit(name));
            }
        }
    }
}

fn each_owned_binder(
    value: &dyn Value,
    owner: Fields<'_>,
    visit: &mut dyn FnMut(Name, Fields<'_>),
) {
    match value.view() {
        View::Name(name) => visit(name, owner),
        View::Items(items) => items
            .iter()
            .for_each(|item| each_owned_binder(item, owner, visit)),
        View::Node(node) => with_stack(|| {
            for (field, value) in node.production().fields.iter().zip(node.fields()) {
                if field.role == Role::Exports {
                    each_owned_binder(value, Fields(node), visit);
                }
            }
        }),
        View::Label(_) | View::Terminal(_) => {}
    }
}

/// A node of any language, whose fields are found by name. So one environment serves a language
/// and all of its deltas.
#[derive(Clone, Copy)]
pub struct Fields<'a>(&'a dyn AnyNode);

impl<'a> Fields<'a> {
    /// The name of its production.
    pub fn production(self) -> &'static str {
        self.0.production().name
    }

    /// The field, if it has one of that name and type.
    pub fn get<T: Any>(self, field: &str) -> Option<&'a T> {
        (self.value(field)? as &dyn Any).downcast_ref()
    }

    /// The first name within each item of a list, if it has such a field.
    pub fn first_names(self, field: &str) -> Option<Vec<Name>> {
        let View::Items(items) = self.value(field)?.view() else {
            return None;
        };
        let first = |item| {
            let mut first = None;
            each_name(item, Role::Plain, &mut |name, _| {
                first = first.or(Some(name))
            });
            first
        };
        Some(items.iter().filter_map(first).collect())
    }

    fn value(self, field: &str) -> Option<&'a dyn Value> {
        let mut fields = self.0.production().fields.iter();
        Some(self.0.field(fields.position(|each| each.name == field)?))
    }
}
