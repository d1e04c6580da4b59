//! Names the operands that AxCut takes from its ordered context. In the context `Γ`:
//!
//! ```text
//! substitute [y ↦ x, …]; s   =   s, with x for y
//! jump f                     =   jump f(Γ)
//! invoke v D                 =   invoke (v: T).D(Γ less v)
//! switch v { … }             =   switch v: T { … }
//! ```

use cutpass_languages::environments::Context;
use cutpass_languages::{AxCut, Type};
use pass_macros::prelude::*;

use super::languages::Named;

#[derive(Clone, Default)]
pub struct NameOperands {
    context: Context,
}

/// Names each statement's operands, so that substitutions can go.
#[pass(AxCut => Named, env = context)]
impl NameOperands {
    fn name(&mut self, x: Name) -> Name {
        self.context.original(x)
    }

    fn statement(&mut self, s: Statement) -> Result<Statement> {
        match s {
            Substitute(_, rec!(s)) => Ok(s),
            Jump(f) => Ok(Jump(f, self.operands())),
            Invoke(v, tag) => {
                let mut args = self.operands();
                args.pop();
                Ok(Invoke(self.name(v), self.type_of(v)?, tag, args))
            }
            Switch(v, rec!(clauses)) => Ok(Switch(self.name(v), self.type_of(v)?, clauses)),
        }
    }

    fn operands(&self) -> Vec<Name> {
        let names = self.context.names().iter();
        names.map(|&x| self.context.original(x)).collect()
    }

    fn type_of(&self, v: Name) -> Result<Type> {
        let unbound = || Diagnostic::new(format!("`{v}` is not in scope"));
        self.context.type_of(v).ok_or_else(unbound)
    }
}
