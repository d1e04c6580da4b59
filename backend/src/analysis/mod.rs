//! What passes need to know of a whole program before they change it.

pub mod arguments;

use cutpass_languages::Type;
use pass_macros::Label;

/// What can be called: a definition, or any method of a codata type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Routine {
    Definition(Label),
    Methods(Type),
}
