//! Trees of a variant, whose Rust types the host does not know.

use std::any::Any;

use crate::syntax::parsed::Parsed;
use crate::syntax::reflect::Value;
use crate::syntax::scope::{alpha, check, rename};
use crate::{Language, Name, Symbol};

/// A whole program of a variant.
pub struct Tree(pub(super) Box<dyn Value>);

impl Tree {
    /// The program, if it is in `L`. Its names are unique. A mistake in its scopes stays, for a
    /// later pass to explain.
    pub fn into_program<L: Language>(mut self) -> Option<L> {
        match check::check(&*self.0) {
            Ok(()) => rename::freshen(&mut *self.0),
            Err(_) => rename::make_unique(&mut *self.0),
        }
        let program: Box<dyn Any> = self.0;
        program.downcast().ok().map(|program| *program)
    }

    /// Whether the two differ at most in their bound names.
    pub fn alpha_eq(&self, other: &Tree) -> bool {
        alpha::equivalent(&*self.0, &*other.0)
    }
}

/// The value of a field.
#[derive(Clone)]
pub struct Part {
    pub(super) value: Parsed,
    /// What it binds if a `binds` field holds it.
    pub(super) binders: Vec<Name>,
}

impl Part {
    pub(super) fn leaf(value: Parsed) -> Part {
        let binders = Vec::new();
        Part { value, binders }
    }

    pub(super) fn many(items: Vec<Part>) -> Part {
        let binders = (items.iter().flat_map(|item| &item.binders).copied()).collect();
        let value = Parsed::Many(items.into_iter().map(|item| item.value).collect());
        Part { value, binders }
    }
}

/// What the host needs to keep the place of a variant's node in a tree of its own.
#[non_exhaustive]
pub struct StandIn {
    /// A node that has this in a field stands for the variant's.
    pub key: Symbol,
    /// So does a node that has a child with this in a field.
    pub key_in_child: Symbol,
    /// The names that the variant's node exports.
    pub binders: Vec<Name>,
}
