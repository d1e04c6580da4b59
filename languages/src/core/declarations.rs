//! The paper's Θ: a Core program's types, by name.

use indexmap::IndexMap;
use pass_macros_core::prelude::*;

use crate::Core::{Declaration, Param, Xtor};
use crate::{Chirality, Polarity, Type};

/// The declarations of a program in Core or one of its fragments.
#[derive(Clone, Debug, Default)]
pub struct Declarations(IndexMap<Type, Declaration>);

impl Declarations {
    /// The declaration of `ty`.
    pub fn get(&self, ty: Type) -> Result<Declaration> {
        let unknown = || Diagnostic::new(format!("`{ty}` is not a declared type"));
        self.0.get(&ty).cloned().ok_or_else(unknown)
    }

    /// The constructor or destructor `tag` of `ty`.
    pub fn xtor(&self, ty: Type, tag: Symbol) -> Result<Xtor> {
        let found = self
            .get(ty)?
            .xtors
            .iter()
            .find(|xtor| xtor.tag == tag)
            .cloned();
        found.ok_or_else(|| Diagnostic::new(format!("`{ty}` has no `{tag}`")))
    }

    /// Whether `ty` is passed by name.
    pub fn is_codata(&self, ty: Type) -> bool {
        self.0
            .get(&ty)
            .is_some_and(|declaration| declaration.polarity == Polarity::Codata)
    }

    /// Declares `data cont[T] { Ret(x: T) }`, whose consumers take a `T` whole.
    pub fn continuation(&mut self, ty: Type) -> Type {
        let param = Param(Name::fresh("x"), Chirality::Prd, ty);
        self.wrapper(
            Polarity::Data,
            Type::named("cont", &[ty]),
            Xtor("Ret", [param]),
        )
    }

    /// Declares `codata thunk[T] { force(α: cns T) }`, the dual of a [continuation](Self::continuation).
    pub fn thunk(&mut self, ty: Type) -> Type {
        let param = Param(Name::fresh("α"), Chirality::Cns, ty);
        self.wrapper(
            Polarity::Codata,
            Type::named("thunk", &[ty]),
            Xtor("force", [param]),
        )
    }

    // A source type's name is capitalised, so these names are free.
    fn wrapper(&mut self, polarity: Polarity, name: Type, xtor: Xtor) -> Type {
        self.0
            .entry(name)
            .or_insert_with(|| Declaration(polarity, name, [xtor]));
        name
    }

    /// All of them, in the order of declaration.
    pub fn iter(&self) -> impl Iterator<Item = Declaration> {
        self.0.values().cloned()
    }
}

impl FromIterator<Declaration> for Declarations {
    fn from_iter<I: IntoIterator<Item = Declaration>>(declarations: I) -> Declarations {
        Declarations(
            declarations
                .into_iter()
                .map(|each| (each.name, each))
                .collect(),
        )
    }
}
