//! The names that have a meaning by their spelling alone. No other file spells them.

use pass_macros_core::Label;

use crate::Type;

/// The definition at which a program starts.
pub const MAIN: &str = "main";
/// The one constructor of [`continuation_of`].
pub const RETURN: &str = "Ret";
/// The one destructor of [`thunk_of`].
pub const FORCE: &str = "force";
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

// A source type's name is capitalised, so these two names are free.

/// `data cont[T] { Ret(x: T) }`, whose consumers take a `T` whole.
pub fn continuation_of(ty: Type) -> Type {
    Type::named("cont", &[ty])
}

/// `codata thunk[T] { force(α: cns T) }`, the dual of [`continuation_of`].
pub fn thunk_of(ty: Type) -> Type {
    Type::named("thunk", &[ty])
}
