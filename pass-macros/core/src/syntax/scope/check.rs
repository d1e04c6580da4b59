//! The scope check: every name is bound, and no list binds one twice.

use rustc_hash::FxHashMap;

use super::{Scoped, each_binder, in_scope};
use crate::syntax::grammar::Role;
use crate::syntax::reflect::{AnyNode, Value, View};
use crate::{Diagnostic, Name, Result, Span, with_stack};

/// [`Syntax::check_scopes`](crate::Syntax::check_scopes)
pub fn check(value: &dyn Value) -> Result<()> {
    let mut checker = Checker::default();
    checker.value(value, Role::Plain, Span::NONE);
    Diagnostic::all(checker.errors)
}

#[derive(Default)]
struct Checker {
    bound: Scoped<Name, ()>,
    errors: Vec<Diagnostic>,
}

impl Checker {
    fn value(&mut self, value: &dyn Value, role: Role, span: Span) {
        match value.view() {
            _ if self.errors.len() >= Diagnostic::MOST => {}
            View::Name(name) if role == Role::Plain && self.bound.get(name).is_none() => {
                self.errors.push(self.unbound(name).at(span));
            }
            View::Items(items) => items.iter().for_each(|item| self.value(item, role, span)),
            View::Node(node) => with_stack(|| self.node(node)),
            View::Name(_) | View::Label(_) | View::Terminal(_) => {}
        }
    }

    fn node(&mut self, node: &dyn AnyNode) {
        for (index, field) in node.production().fields.iter().enumerate() {
            if field.role == Role::Binds {
                self.errors
                    .extend(all_distinct(node.field(index), node.span()).err());
            }
            let mark = self.bound.mark();
            in_scope(node, index).for_each(|name| self.bound.bind(name, ()));
            self.value(node.field(index), field.role, node.span());
            self.bound.leave(mark);
        }
    }

    fn unbound(&self, name: Name) -> Diagnostic {
        let error = Diagnostic::new(format!("`{name}` is not in scope"));
        if self.bound.keys().any(|bound| bound.text() == name.text()) {
            return error.help(format!(
                "the `{name}` that is in scope is another name with the same spelling"
            ));
        }
        let candidates = self.bound.keys().map(|bound| bound.text().as_str());
        error.suggest(name.text().as_str(), candidates)
    }
}

fn all_distinct(binders: &dyn Value, span: Span) -> Result<()> {
    let mut seen = FxHashMap::default();
    let mut outcome = Ok(());
    each_binder(binders, span, &mut |name, span| {
        if let (Some(first), Ok(())) = (seen.insert(name, span), &outcome) {
            let error = Diagnostic::new(format!("`{name}` is bound twice in one list")).at(span);
            outcome = Err(if first == span {
                error
            } else {
                error.related(first, "first bound here")
            });
        }
    });
    outcome
}
