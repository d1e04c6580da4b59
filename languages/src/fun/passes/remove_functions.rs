//! Functions are codata (definition 2.6 of "Grokking the Sequent Calculus").
//!
//! ```text
//! λx. t     =  new { ap(x) => t }
//! λx: A. t  =  new { ap(y) => let x: A = y; t }
//! t u       =  t.ap(u)
//! A -> B    =  Fun[A, B]                 where `Fun` is the type that has `ap`
//! ```

use pass_macros_core::prelude::*;

use crate::conventions::APPLY;
use crate::{FunL, FunO};

/// From [`FunL`] to [`FunO`].
#[derive(Clone, Default)]
pub struct RemoveFunctions {
    function_type: Option<FunL::Declaration>,
}

/// Writes functions as objects with the destructor `ap`.
#[pass(FunL => FunO)]
impl RemoveFunctions {
    fn program(&mut self, program: Program) -> Result<Program> {
        let has_apply =
            |ty: &&FunL::Declaration| ty.xtors.iter().any(|xtor| xtor.tag.as_str() == APPLY);
        self.function_type = program.declarations.iter().find(has_apply).cloned();
        self.walk_program(program)
    }

    fn term(&mut self, term: Term) -> Result<Term> {
        match term {
            Lambda(..) | Apply(..) if let Some(own) = self.unsuitable_apply() => {
                let error = Diagnostic::new(
                    "a function is an object with `ap`, which must have one parameter",
                );
                Err(error.related(own, "this takes the place of the built-in `ap`"))
            }
            Lambda(x, None, rec!(t)) => Ok(New([Clause(APPLY, [x], t)])),
            Lambda(x, rec!(ty), rec!(t)) => {
                let y = x.refresh();
                Ok(New([Clause(APPLY, [y], Let(x, ty, Var(y), t))]))
            }
            Apply(rec!(t), rec!(u)) => Ok(Dtor(t, APPLY, [], [u])),
        }
    }

    fn unsuitable_apply(&self) -> Option<Span> {
        let mut dtors = self.function_type.iter().flat_map(|ty| &ty.xtors);
        Some(
            dtors
                .find(|dtor| dtor.tag.as_str() == APPLY && dtor.params.len() != 1)?
                .span(),
        )
    }

    fn r#type(&mut self, ty: Type) -> Result<Type> {
        match ty {
            Arrow(rec!(from), rec!(to)) => match &self.function_type {
                Some(ty) if ty.params.len() == 2 => Ok(Named(ty.name, [from, to])),
                other => Err(Diagnostic::new(
                    "`->` stands for the type that has `ap`, which must have two type parameters",
                )
                .related(
                    other.as_ref().map_or(Span::NONE, |ty| ty.span()),
                    "it is declared here",
                )),
            },
        }
    }
}
