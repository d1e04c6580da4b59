//! η-expands a delayed codata term, so that what it calls sees each destructor. Codata is passed
//! by name, so no work is repeated that was not before.
//!
//! ```text
//! wait k(α) { b } = wait k(β) { switch β { D(xs) ⇒ let α = D(xs); b } }    if b is small or not copied
//! ```

use cutpass_languages::core_n::is_within;
use cutpass_languages::{CoreN, Declarations, Type};
use pass_macros_core::prelude::*;

const SMALL: usize = 8;

/// η-expands delayed codata terms.
#[derive(Clone, Default)]
pub struct ExpandThunks {
    types: Declarations,
}

/// η-expands delayed codata terms, so that what they call sees each destructor.
#[pass(CoreN => CoreN)]
impl ExpandThunks {
    fn program(&mut self, program: Program) -> Result<Program> {
        self.types = program.declarations.iter().cloned().collect();
        self.walk_program(program)
    }

    fn statement(&mut self, s: Statement) -> Result<Statement> {
        match s {
            Wait(k, a, ty, body, rec!(s)) if self.is_expanded(a, ty, &body) => {
                let (b, body) = (a.refresh(), self.statement(body)?);
                let xtors = self.types.get(ty)?.xtors.freshen();
                let is_copied = xtors.len() > 1;
                let clauses = xtors.into_iter().map(|Xtor(tag, params)| {
                    let body = Let(a, ty, Build(tag, params.binders()), body.clone());
                    Clause(tag, params, if is_copied { body.freshen() } else { body })
                });
                Ok(Wait(k, b, ty, Switch(b, ty, clauses), s))
            }
        }
    }

    fn is_expanded(&self, a: Name, ty: Type, body: &Statement) -> bool {
        self.types.is_codata(ty)
            && !matches!(body, Switch(x, ..) if x == a)
            && (is_within(body, SMALL) || self.types.get(ty).is_ok_and(|ty| ty.xtors.len() == 1))
    }
}
