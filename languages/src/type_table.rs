//! A program's declarations by name, in any language that has them.

use indexmap::IndexMap;
use pass_macros_core::prelude::*;
use rustc_hash::FxBuildHasher;

use crate::{Polarity, Type};

/// A declaration of a data or codata type.
pub trait Declared: Clone {
    /// One of its constructors or destructors.
    type Xtor;

    /// Its name, its polarity, and its constructors or destructors.
    fn parts(&self) -> (Type, Polarity, &[Self::Xtor]);

    /// The name of a constructor or destructor.
    fn tag(xtor: &Self::Xtor) -> Symbol;
}

/// Implements [`Declared`] for each language's `Declaration`.
macro_rules! declared {
    ($($language:ident),+) => {$(
        impl $crate::Declared for $language::Declaration {
            type Xtor = $language::Xtor;

            fn parts(&self) -> ($crate::Type, $crate::Polarity, &[Self::Xtor]) {
                (self.name, self.polarity, &self.xtors)
            }

            fn tag(xtor: &Self::Xtor) -> pass_macros_core::Symbol {
                xtor.tag
            }
        }
    )+};
}
pub(crate) use declared;

/// Declarations by name, in their order. Any iterator of them collects into it.
#[derive(Clone, Debug)]
pub struct TypeTable<D>(IndexMap<Type, D, FxBuildHasher>);

impl<D: Declared> TypeTable<D> {
    /// The declaration of `ty`.
    pub fn get(&self, ty: Type) -> Result<&D> {
        let unknown = || Diagnostic::new(format!("`{ty}` is not a declared type"));
        self.find(ty).ok_or_else(unknown)
    }

    /// The declaration of `ty`, if it has one. `i64` has none.
    pub fn find(&self, ty: Type) -> Option<&D> {
        self.0.get(&ty)
    }

    /// The declaration of `ty`, which must have this polarity.
    pub fn declared_as(&self, polarity: Polarity, ty: Type) -> Result<&D> {
        let found = self.find(ty).filter(|found| found.parts().1 == polarity);
        found.ok_or_else(|| Diagnostic::new(format!("`{ty}` is not a {polarity} type")))
    }

    /// The constructors or destructors of `ty`.
    pub fn xtors(&self, ty: Type) -> Result<&[D::Xtor]> {
        Ok(self.get(ty)?.parts().2)
    }

    /// Where `tag` stands among them.
    pub fn position(&self, ty: Type, tag: Symbol) -> Result<usize> {
        let found = self.xtors(ty)?.iter().position(|xtor| D::tag(xtor) == tag);
        found.ok_or_else(|| Diagnostic::new(format!("`{ty}` has no `{tag}`")))
    }

    /// The constructor or destructor `tag` of `ty`.
    pub fn xtor(&self, ty: Type, tag: Symbol) -> Result<&D::Xtor> {
        Ok(&self.xtors(ty)?[self.position(ty, tag)?])
    }

    /// Whether `ty` is declared as codata.
    pub fn is_codata(&self, ty: Type) -> bool {
        let declaration = self.find(ty);
        declaration.is_some_and(|declaration| declaration.parts().1 == Polarity::Codata)
    }

    /// Adds a declaration, unless there is one of its name.
    pub fn declare(&mut self, declaration: D) {
        self.0.entry(declaration.parts().0).or_insert(declaration);
    }

    /// All of them, in order.
    pub fn iter(&self) -> impl Iterator<Item = &D> {
        self.0.values()
    }
}

impl<D> Default for TypeTable<D> {
    fn default() -> TypeTable<D> {
        TypeTable(IndexMap::default())
    }
}

impl<D: Declared> FromIterator<D> for TypeTable<D> {
    fn from_iter<I: IntoIterator<Item = D>>(declarations: I) -> TypeTable<D> {
        let entries = declarations.into_iter().map(|each| (each.parts().0, each));
        TypeTable(entries.collect())
    }
}
