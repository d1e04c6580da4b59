//! The type of each variable, for a pass over Core, AxCut or any delta of them.

use pass_macros_core::Name;
use pass_macros_core::analysis::{Bindings, Environment, Fields, Scope, Site};

use crate::{Mode, Type};

/// For `#[pass(…, env = field)]`: the type of each variable and covariable in scope.
pub type Types = Scope<VariableTypes>;

/// What [`Types`] knows.
///
/// A binder has the type in its node's field `ty`. That of a `μ` or a `μ̃` is the `ty` of the node
/// around it. Where there is no such field, as in an arithmetic statement, it is `i64`.
#[derive(Clone, Default)]
pub struct VariableTypes {
    variables: Bindings<(Type, Mode)>,
    /// For each field that has been entered, its node's type, and the mark of `variables` before it.
    entered: Vec<(Type, usize)>,
}

impl VariableTypes {
    /// The type of a name in scope.
    pub fn of(&self, name: Name) -> Option<Type> {
        self.variables.get(name).map(|sort| sort.0)
    }

    /// What a name in scope holds, in AxCut or a delta of it.
    pub(super) fn mode_of(&self, name: Name) -> Option<Mode> {
        self.variables.get(name).map(|sort| sort.1)
    }

    /// The type of the producer or consumer that the pass is at.
    pub fn expected(&self) -> Type {
        self.entered.last().map_or(Type::Int, |entered| entered.0)
    }

    fn of_binder(&self, owner: Fields<'_>) -> (Type, Mode) {
        let ty = match owner.production() {
            "Mu" | "MuTilde" => self.expected(),
            "Share" => {
                let original = owner.get("x").and_then(|&x| self.variables.get(x));
                return original.copied().unwrap_or((Type::Int, Mode::Ext));
            }
            _ => owner.get("ty").copied().unwrap_or(Type::Int),
        };
        let mode = match owner.get("mode") {
            Some(&mode) => mode,
            None if ty == Type::Int => Mode::Ext,
            None if owner.get::<Vec<Name>>("env").is_some() => Mode::Cns,
            None => Mode::Prd,
        };
        (ty, mode)
    }
}

impl Environment for VariableTypes {
    fn enter(&mut self, site: &Site<'_>) {
        let (mark, mut bound) = (self.variables.mark(), Vec::new());
        site.for_each_binder(|name, owner| bound.push((name, self.of_binder(owner))));
        for (name, sort) in bound {
            self.variables.refine(name, sort);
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
