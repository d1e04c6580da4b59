//! The names that have a meaning by their spelling alone. No other file spells them.

use pass_macros_core::{Label, Name};

use crate::Type;

/// The definition at which a program starts.
pub const MAIN: &str = "main";
/// The one constructor of [`continuation_of`].
pub const RETURN: &str = "Ret";
/// The one destructor of [`thunk_of`] and of [`lazy_of`].
pub const FORCE: &str = "force";
/// The one constructor of [`value_of`].
pub const VALUE: &str = "Value";
/// The one destructor of functions.
pub const APPLY: &str = "ap";

/// The label of [`MAIN`].
pub fn main_label() -> Label {
    Label::new(MAIN)
}

/// Whether the program starts at this definition, whose parameters must therefore stay.
pub fn is_main(label: Label) -> bool {
    label == main_label()
}

/// Whether a program in Fc or Seq starts at the definition of this name.
pub(crate) fn is_main_name(name: Name) -> bool {
    name.text().as_str() == MAIN
}

/// The binder `_` of Fc and Seq, which binds nothing.
pub(crate) fn wildcard() -> Name {
    Name::new("_")
}

/// Whether a variable starts with `_`, which says that it is meant to be unused.
pub(crate) fn is_marked_unused(name: Name) -> bool {
    name.text().as_str().starts_with('_')
}

/// Whether a name starts with a capital letter. In Fc and Seq, only constructors and types do.
pub(crate) fn is_capitalised(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
}

// A source type's name is capitalised, so the names of these types are free.

/// `data cont[T] { Ret(x: T) }`, whose consumers take a `T` whole.
pub fn continuation_of(ty: Type) -> Type {
    Type::named("cont", &[ty])
}

/// The `T` of a [`continuation_of`] `T`.
pub fn continued(ty: Type) -> Option<Type> {
    let inner = ty.arguments().pop()?;
    (continuation_of(inner) == ty).then_some(inner)
}

/// `codata thunk[T] { force(α: cns T) }`, the dual of [`continuation_of`].
pub fn thunk_of(ty: Type) -> Type {
    Type::named("thunk", &[ty])
}

/// `codata lazy[T] { force: T }`, as which Fun passes a `T` by name.
pub fn lazy_of(ty: Type) -> Type {
    Type::named("lazy", &[ty])
}

/// `data value[T] { Value(object: T) }`, as which Fun passes codata by value.
pub fn value_of(ty: Type) -> Type {
    Type::named("value", &[ty])
}
