//! The type arguments at the start of a list of arguments.

use super::either::Either;
use crate::{Fc, Seq};

/// An argument of a constructor, a function or a join point.
pub trait Argument {
    /// The `τ` of `@τ`.
    fn as_type(&self) -> Option<&Fc::Type>;
}

macro_rules! arguments {
    ($($language:ident),+) => {$(
        impl Argument for $language::Arg {
            fn as_type(&self) -> Option<&Fc::Type> {
                match self.form() {
                    $language::ArgForm::TypeArg(ty) => Some(ty),
                    _ => None,
                }
            }
        }
    )+};
}

arguments!(Fc, Seq, Either);

/// The types that `args` starts with.
pub fn type_arguments(args: &[impl Argument]) -> Vec<Fc::Type> {
    args.iter().map_while(Argument::as_type).cloned().collect()
}
