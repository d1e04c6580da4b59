//! The paper's Θ: a Core program's types, by name.

use pass_macros_core::prelude::*;

use crate::Core::{Declaration, Param, Xtor};
use crate::conventions::{FORCE, RETURN, continuation_of, thunk_of};
use crate::{Chirality, Polarity, Type, TypeTable};

/// The [`TypeTable`] of a program in Core or one of its fragments. It can also declare the types
/// that the compiler adds.
#[derive(Clone, Debug, Default)]
pub struct Declarations(TypeTable<Declaration>);

impl Declarations {
    /// The declaration of `ty`.
    pub fn get(&self, ty: Type) -> Result<Declaration> {
        self.0.get(ty).cloned()
    }

    /// The constructor or destructor `tag` of `ty`.
    pub fn xtor(&self, ty: Type, tag: Symbol) -> Result<Xtor> {
        self.0.xtor(ty, tag).cloned()
    }

    /// Whether `ty` is passed by name.
    pub fn is_codata(&self, ty: Type) -> bool {
        self.0.is_codata(ty)
    }

    /// Whether `ty` has no declaration, as `i64` and primitive types have none. It is then never taken apart.
    pub fn is_opaque(&self, ty: Type) -> bool {
        self.0.find(ty).is_none()
    }

    /// Declares `data cont[T] { Ret(x: T) }`, whose consumers take a `T` whole.
    pub fn continuation(&mut self, ty: Type) -> Type {
        let param = Param(Name::fresh("x"), Chirality::Prd, ty);
        self.wrapper(Polarity::Data, continuation_of(ty), Xtor(RETURN, [param]))
    }

    /// Declares `codata thunk[T] { force(α: cns T) }`, the dual of a [continuation](Self::continuation).
    pub fn thunk(&mut self, ty: Type) -> Type {
        let param = Param(Name::fresh("α"), Chirality::Cns, ty);
        self.wrapper(Polarity::Codata, thunk_of(ty), Xtor(FORCE, [param]))
    }

    fn wrapper(&mut self, polarity: Polarity, name: Type, xtor: Xtor) -> Type {
        if self.0.find(name).is_none() {
            self.0.declare(Declaration(polarity, name, [xtor]));
        }
        name
    }

    /// All of them, in the order of declaration.
    pub fn iter(&self) -> impl Iterator<Item = Declaration> {
        self.0.iter().cloned()
    }
}

impl FromIterator<Declaration> for Declarations {
    fn from_iter<I: IntoIterator<Item = Declaration>>(declarations: I) -> Declarations {
        Declarations(declarations.into_iter().collect())
    }
}
