//! The type of each variable, for a pass over Core, AxCut or any delta of them.

use pass_macros_core::Name;
use pass_macros_core::analysis::{Bindings, Environment, Fields, Scope, Site};

use crate::Type;

/// For `#[pass(…, env = field)]`: the type of each variable and covariable in scope.
pub type Types = Scope<VariableTypes>;

/// What [`Types`] knows.
///
/// A binder has the type in its node's field `ty`. That of a `μ` or a `μ̃` is the `ty` of the node
/// around it. Where there is no such field, as in an arithmetic statement, it is `i64`.
#[derive(Clone, Default)]
pub struct VariableTypes {
    variables: Bindings<Type>,
    /// For each field that has been entered, its node's type, and the mark of `variables` before it.
    entered: Vec<(Type, usize)>,
}

impl VariableTypes {
    /// The type of a name in scope.
    pub fn of(&self, name: Name) -> Option<Type> {
        self.variables.get(name).copied()
    }

    /// The type of the producer or consumer that the pass is at.
    pub fn expected(&self) -> Type {
        self.entered.last().map_or(Type::Int, |entered| entered.0)
    }

    fn of_binder(&self, owner: Fields<'_>) -> Type {
        let known = match owner.production() {
            "Mu" | "MuTilde" => Some(self.expected()),
            "Share" => owner.get("x").and_then(|&original| self.of(original)),
            _ => owner.get("ty").copied(),
        };
        known.unwrap_or(Type::Int)
    }
}

impl Environment for VariableTypes {
    fn enter(&mut self, site: &Site<'_>) {
        let (mark, mut bound) = (self.variables.mark(), Vec::new());
        site.for_each_binder(|name, owner| bound.push((name, self.of_binder(owner))));
        for (name, ty) in bound {
            self.variables.refine(name, ty);
        }
        let ty = site.get("ty").copied();
        self.entered.push((ty.unwrap_or(Type::Int), mark));
    }

    fn mark(&self) -> usize {
        self.entered.len()
    }

    fn restore(&mut self, mark: usize) {
        if let Some(&(_, before)) = self.entered.get(mark) {
            self.variables.restore(before);
        }
        self.entered.truncate(mark);
    }
}
