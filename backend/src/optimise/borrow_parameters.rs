//! Chooses the parameters that a definition borrows, after "Counting Immutable Beans".
//!
//! The caller keeps its reference during the call, so the callee reads without counting. A
//! parameter is borrowed if some caller keeps the argument anyway, unless
//! - a caller gives it up and the definition could use that, to store it or to reuse its cell, or
//! - a recursive call gives up its argument. That would no longer be a tail call, or
//!   would keep garbage alive at each level.

use cutpass_languages::{AxCut, Mode};
use pass_macros::Facts;
use pass_macros::prelude::*;

use crate::analysis::arguments::{Arguments, Fact};

/// Chooses borrowed parameters.
#[derive(Clone, Default)]
pub struct BorrowParameters {
    owned: Facts<Name>,
}

/// Marks the parameters that a definition can read without counting.
#[pass(AxCut => AxCut)]
impl BorrowParameters {
    fn program(&mut self, program: Program) -> Result<Program> {
        let arguments = Arguments::of(&program)?;
        let holds = |fact| arguments.facts.holds(fact);
        for def in &program.definitions {
            let returns_data = def
                .params
                .last()
                .is_some_and(|last| last.mode == Mode::Cns && !arguments.types.is_codata(last.ty));
            for Param(x, mode, ty) in &def.params {
                let is_reference =
                    mode != Mode::Ext && (mode == Mode::Cns) == arguments.types.is_codata(ty);
                let is_better_owned =
                    !holds(Fact::Lent(x)) || holds(Fact::Given(x)) && holds(Fact::Wanted(x));
                if !returns_data || !is_reference || is_better_owned {
                    self.owned.assert(x);
                }
            }
        }
        for (argument, is_recursive) in arguments.given_up() {
            if let Some(source) = argument.source.filter(|&source| holds(Fact::Given(source))) {
                self.owned.imply(argument.param, source);
            }
            match argument.source {
                _ if !is_recursive => {}
                Some(source) => self.owned.imply(source, argument.param),
                None => self.owned.assert(argument.param),
            }
        }
        self.walk_program(program)
    }

    fn definition(&mut self, def: Definition) -> Definition {
        let params = def.params.binders().into_iter();
        def.with_borrowed(params.filter(|&x| !self.owned.holds(x)).collect())
    }
}
