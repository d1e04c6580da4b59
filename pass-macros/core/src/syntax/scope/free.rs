//! Free names. Each node computes them once, so asking at every level of a tree is cheap.

use super::in_scope;
use crate::syntax::grammar::Role;
use crate::syntax::reflect::{AnyNode, Value, View};
use crate::{NameSet, with_stack};

/// The free names of any field.
pub fn of_value(value: &dyn Value) -> NameSet {
    let mut free = NameSet::default();
    add(value, Role::Plain, &mut free);
    free
}

/// The free names of a node, which it remembers.
pub fn of_node(node: &dyn AnyNode) -> &NameSet {
    node.__header()
        .free_names
        .get_or_init(|| Box::new(with_stack(|| compute(node))))
}

fn compute(node: &dyn AnyNode) -> NameSet {
    let mut free = NameSet::default();
    for (index, field) in node.production().fields.iter().enumerate() {
        if field.scope.is_empty() {
            add(node.field(index), field.role, &mut free);
        } else {
            let mut inner = NameSet::default();
            add(node.field(index), field.role, &mut inner);
            in_scope(node, index).for_each(|name| inner.remove(name));
            free.unite(inner);
        }
    }
    free
}

fn add(value: &dyn Value, role: Role, free: &mut NameSet) {
    match value.view() {
        View::Name(name) if role == Role::Plain => free.insert(name),
        View::Items(items) => items.iter().for_each(|item| add(item, role, free)),
        View::Node(node) => free.unite(of_node(node).clone()),
        View::Name(_) | View::Label(_) | View::Terminal(_) => {}
    }
}
