//! The checker and the machine that a language gets from another, by `#[lowering]` or `#[fragment_of]`.

use super::language::Service;
use crate::{Halt, Interpreter, Language, Pass, Result, Run, Syntax};

/// What `language!` implements for either attribute.
pub trait Lowered: Syntax {
    /// An associated type could not name the target of a private pass.
    fn __lower(&self) -> Result<impl Language>;

    fn __has_machine() -> bool;
}

pub fn verify_lowered(program: &impl Lowered) -> Result<()> {
    // The other language's checker knows most, but the lowering may have dropped the mistake.
    program.__lower()?.verify()?;
    program.check_scopes()
}

pub fn lowered_machine<L: Lowered>() -> Option<Interpreter<L>> {
    fn interpret<T: Language>(program: &T, run: &mut Run<'_>) -> Result<u8, Halt> {
        T::machine().expect("it had one just now")(program, run)
    }
    let machine: Interpreter<L> = |program, run| interpret(&program.__lower()?, run);
    L::__has_machine().then_some(machine)
}

pub fn lowered_through<P: Pass<Target: Language> + Default>(service: Service) -> Vec<&'static str> {
    let inner = P::default().inner_passes();
    let own = inner.map_or(vec![P::NAME], |passes| passes.names().collect());
    [own, P::Target::__lowered_through(service)].concat()
}
