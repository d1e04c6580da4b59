//! The primitives that one program can use.

use indexmap::IndexMap;
use pass_macros_core::prelude::*;
use pass_macros_core::provided;
use rustc_hash::FxBuildHasher;

use super::signature::Scheme;
use super::{Primitive, PrimitiveType, built_in};
use crate::Type;

/// The built-in primitives and those that the running pipeline provides, by name.
#[derive(Clone, Default)]
pub struct Primitives {
    by_name: IndexMap<Label, Primitive, FxBuildHasher>,
    types: Vec<PrimitiveType>,
}

impl Primitives {
    /// Those for a program with these definitions. A definition hides a primitive of its name.
    pub fn beside(definitions: impl IntoIterator<Item = Label>) -> Primitives {
        let all = [built_in::all(), provided::<Primitive>()].concat();
        let types = all.iter().flat_map(|each| each.0.types.clone()).collect();
        let mut by_name: IndexMap<_, _, _> =
            all.into_iter().map(|each| (each.name(), each)).collect();
        for label in definitions {
            by_name.shift_remove(&label);
        }
        Primitives { by_name, types }
    }

    /// The one that a call of `f` calls, unless that is a call of a definition.
    pub fn get(&self, f: Label) -> Option<&Primitive> {
        self.by_name.get(&f)
    }

    /// All of them.
    pub fn iter(&self) -> impl Iterator<Item = &Primitive> {
        self.by_name.values()
    }

    /// The primitive type of which `ty` is an instance. Ask this only of a type that the program does not declare.
    pub fn type_of(&self, ty: Type) -> Option<&PrimitiveType> {
        self.types.iter().rfind(|each| each.has_instance(ty))
    }

    /// All the primitive types.
    pub fn types(&self) -> &[PrimitiveType] {
        &self.types
    }

    /// Whether all that the primitive takes and gives is words that are never counted.
    pub fn is_on_words(&self, primitive: &Primitive) -> bool {
        let signature = primitive.signature();
        signature.schemes().all(|scheme| match scheme {
            Scheme::Int => true,
            Scheme::Named(name, _) => self
                .types
                .iter()
                .rfind(|ty| ty.name() == *name)
                .is_some_and(|ty| ty.words().is_none()),
        }) && signature.generics.is_empty()
    }

    /// The one that a call of `f` calls, or the error for a label that nothing defines.
    pub fn require(&self, f: Label) -> Result<&Primitive> {
        self.get(f).ok_or_else(|| undefined(f))
    }
}

/// The error for a call of something that is neither a definition nor a primitive.
pub fn undefined(f: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(format!("`{f}` is not defined"))
        .help("if it is a primitive, the pipeline has to provide it")
}
