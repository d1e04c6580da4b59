//! How each stage of Fun is read, checked and run. The last two happen in FunM: an earlier stage
//! is taken forward to it, and a later one is a fragment of it.

use pass_macros_core::prelude::*;

use super::{
    CheckTypes, DeclareBuiltIns, ExpandShorthands, RemoveControl, RemoveFunctions, ResolveNames,
    parse,
};
use crate::{Fun, FunC, FunL, FunM, FunO};

/// Makes names unique, since a dump may resume after name resolution.
/// A definition with a mistake in its scopes stays as written, for the message.
pub fn read_fun(text: &str) -> Result<Fun::Program> {
    let program = parse(text)?;
    let unique = |def: &Fun::Definition| match def.check_scopes() {
        Ok(()) => def.freshen(),
        Err(_) => def.clone(),
    };
    let definitions = program.definitions.iter().map(unique).collect();
    Ok(program.with_definitions(definitions).at(program.span()))
}

// The untyped stages are fragments of Fun, so their dumps are source text too.

pub fn read_fun_c(text: &str) -> Result<FunC::Program> {
    ExpandShorthands.run(ResolveNames.run(parse(text)?)?)
}

pub fn read_fun_l(text: &str) -> Result<FunL::Program> {
    RemoveControl.run(read_fun_c(text)?)
}

pub fn read_fun_o(text: &str) -> Result<FunO::Program> {
    RemoveFunctions::default().run(DeclareBuiltIns.run(read_fun_l(text)?)?)
}

pub fn verify(program: &impl Typed) -> Result<()> {
    super::recheck::check(&program.typed()?)
}

/// Only the types say which terms are passed by name.
pub fn interpret(program: &impl Typed, run: &mut Run<'_>) -> Result<u8, Halt> {
    super::machine::machine(&program.typed()?, run)
}

pub trait Typed {
    fn typed(&self) -> Result<FunM::Program>;
}

macro_rules! typed {
    ($($language:ident: |$program:ident| $body:expr;)+) => {$(
        impl Typed for $language::Program {
            fn typed(&self) -> Result<FunM::Program> {
                let $program = self.clone();
                $body
            }
        }
    )+};
}

typed! {
    Fun: |program| ExpandShorthands.run(program)?.typed();
    FunC: |program| RemoveControl.run(program)?.typed();
    FunL: |program| RemoveFunctions::default().run(DeclareBuiltIns.run(program)?)?.typed();
    FunO: |program| {
        let (scopes, typed) = (program.definitions.check_scopes(), CheckTypes.run(program.freshen()));
        Diagnostic::all(scopes.err().into_iter().chain(typed.clone().err())).and(typed)
    };
    FunM: |program| Ok(program);
}
