//! The type checker, in two steps. [`elaborate`] checks the program and writes a type variable
//! wherever FunT has a type; [`monomorphise`] replaces each by the name of an instance.

mod coverage;
mod declarations;
mod elaborate;
mod monomorphise;
mod unify;

use pass_macros::prelude::*;

use self::declarations::Types;
use self::elaborate::elaborate;
use self::monomorphise::monomorphise;
use crate::{Fun, FunT};

language! {
    /// FunT, while its types are still being found.
    Inferred extends FunT {
        terminals { Type = self::unify::Ty }
    }
}

/// The pass from [`Fun`] to [`FunT`]. The names of its input must be unique.
#[derive(Clone, Default)]
pub struct CheckTypes;

/// Checks and infers types, and declares each instance of a polymorphic type.
#[pass(Fun => FunT)]
impl CheckTypes {
    fn program(&mut self, program: Program) -> Result<Program> {
        let mut types = Types::declare(&program.declarations)?;
        let definitions = elaborate(&program.definitions, &mut types);
        // An infinite type is found late, but arose before whatever stopped the elaboration.
        types.unifier.check_finite()?;
        monomorphise(Inferred::Program([], definitions?), types)
    }
}
