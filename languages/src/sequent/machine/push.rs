//! The rules that push a cast out of the way at the last moment (section 4.2 of "Typing Dual
//! System FC and Sequent Core").

use pass_macros_core::prelude::*;

use super::heap::Heap;
use crate::sequent::check::Style;
use crate::sequent::either::Either;
use crate::sequent::type_arguments;

#[matching(Either)]
impl Heap {
    pub fn cast(&mut self, term: Term, g: Option<&Coercion>) -> Result<Term> {
        Ok(match g.cloned() {
            None | Some(Refl(_)) => term,
            Some(g) if self.style == Style::Direct => Cast(term, g),
            Some(g) => Mu(self.context.coercion(&g)?.1, Cut(term, Coerce(g, Ret()))),
        })
    }

    pub fn is_needless(&mut self, g: &Coercion) -> Result<bool> {
        self.context
            .coercion(g)
            .map(|(from, to)| from.alpha_eq(&to))
    }

    pub fn compose(&mut self, g: Coercion, h: Coercion) -> Result<Coercion> {
        self.context.simplify(&Trans(g, h)).ok_or_else(stuck)
    }

    /// The argument for the function under the cast, and the cast of its result.
    pub fn push_into_call(&mut self, g: &Coercion, arg: Arg) -> Result<(Arg, Coercion)> {
        if let TypeArg(ty) = &arg {
            return Ok((arg, self.context.past_type(g, &ty).ok_or_else(stuck)?));
        }
        let (before, after) = self.context.past_argument(g).ok_or_else(stuck)?;
        Ok((self.cast_argument(&arg, &before)?, after))
    }

    /// `None` unless the value and the cast's result are both data.
    pub fn push_into_constructor(&mut self, value: &Term, g: &Coercion) -> Result<Option<Term>> {
        let Ctor(tag, args) = value else {
            return Ok(None);
        };
        let Some((types, casts)) = self
            .context
            .into_constructor(g, tag, &type_arguments(&args))
        else {
            return Ok(None);
        };
        let fields = args[types.len()..].iter().zip(&casts);
        let types = types.into_iter().map(|ty| Ok(TypeArg(ty)));
        let args: Result<Vec<_>> = types
            .chain(fields.map(|(arg, g)| self.cast_argument(arg, g)))
            .collect();
        Ok(Some(Ctor(tag, args?)))
    }

    fn cast_argument(&mut self, arg: &Arg, g: &Coercion) -> Result<Arg> {
        match arg {
            Term(term) => Ok(self.cast(term, Some(g))?.into()),
            Proof(proof) => Ok(Proof(self.context.cast_proof(&proof, g).ok_or_else(stuck)?)),
            TypeArg(_) => Err(stuck()),
        }
    }
}

fn stuck() -> Diagnostic {
    Diagnostic::new("this cast does not suit what it meets")
}
