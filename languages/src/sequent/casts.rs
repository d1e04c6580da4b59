//! The coercions that move a cast out of a reduction's way (section 4.1 of "Typing Dual System FC
//! and Sequent Core"). The machines and the simplifier share them.
//!
//! Each gives `None` if it would be ill-typed. That happens only under an absurd assumption, such as
//! `Int ~ Bool`, and so in code that never runs.

use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use super::types::split_application;
use super::{Context, Tag};
use crate::Fc;

#[matching(Fc)]
impl Context {
    /// A proof of the same equality that is no larger. It is a `⟨τ⟩` if both sides are the same.
    pub fn simplify(&mut self, g: &Coercion) -> Option<Coercion> {
        match self.coercion(g).ok()? {
            (from, to) if from.alpha_eq(&to) => Some(Refl(from)),
            _ => Some(g.transform(|part| self.reduce(part))),
        }
    }

    /// `▷γ · @τ · k = @τ · ▷(γ @τ) · k`
    pub fn past_type(&mut self, g: &Coercion, ty: &Type) -> Option<Coercion> {
        self.simplify(&Inst(g.clone(), ty.clone()))
    }

    /// `▷γ · v · k = (v ▷ sym (nth 0 γ)) · ▷(nth 1 γ) · k`
    pub fn past_argument(&mut self, g: &Coercion) -> Option<(Coercion, Coercion)> {
        Some((
            self.simplify(&Sym(Nth(0_usize, g.clone())))?,
            self.simplify(&Nth(1_usize, g.clone()))?,
        ))
    }

    /// `δ ▷ γ = sym (nth 0 γ); δ; nth 1 γ`
    pub fn cast_proof(&mut self, proof: &Coercion, g: &Coercion) -> Option<Coercion> {
        let (before, after) = self.past_argument(g)?;
        self.simplify(&Trans(before, Trans(proof.clone(), after)))
    }

    /// `K @τ… v… ▷ γ = K @σ… (v ▷ δ)…`: from the `τ`, it gives the `σ` and the `δ`.
    pub fn into_constructor(
        &mut self,
        g: &Coercion,
        tag: Tag,
        types: &[Type],
    ) -> Option<(Vec<Type>, Vec<Coercion>)> {
        let signature = self.signature(tag).ok()?.clone();
        let (data, mut new_types) = split_application(&self.coercion(g).ok()?.1)?;
        if data != signature.data {
            return None;
        }
        let hidden = &types[new_types.len()..];
        let universal = (0..new_types.len()).map(|index| Nth(index, g.clone()));
        let proofs = universal.chain(hidden.iter().map(|ty| Refl(ty.clone())));
        let proofs = signature
            .params()
            .binders()
            .into_iter()
            .zip(proofs)
            .collect();
        new_types.extend_from_slice(hidden);
        let fields = signature.constructor.fields.iter();
        let casts: Option<_> = fields
            .map(|field| self.simplify(&lift(field, &proofs)))
            .collect();
        Some((new_types, casts?))
    }

    /// Its parts are reduced already.
    fn reduce(&mut self, coercion: Coercion) -> Coercion {
        match coercion {
            Refl(_) => coercion,
            _ if let Ok((from, to)) = self.coercion(&coercion)
                && from.alpha_eq(&to) =>
            {
                Refl(from)
            }
            Sym(Sym(g)) | Trans(Refl(_), g) | Trans(g, Refl(_)) => g,
            Sym(Trans(g, h)) => Trans(self.reduce(Sym(h)), self.reduce(Sym(g))),
            Trans(Trans(f, g), h) => {
                let rest = self.reduce(Trans(g, h));
                self.reduce(Trans(f, rest))
            }
            Trans(f, Trans(g, h))
                if matches!(self.reduce(Trans(f.clone(), g.clone())), Refl(_)) =>
            {
                h
            }
            Nth(index, Sym(g)) => {
                let part = self.reduce(Nth(index, g));
                self.reduce(Sym(part))
            }
            Nth(0, CoArrow(g, _) | CoEqual(g, _)) | Nth(1, CoArrow(_, g) | CoEqual(_, g)) => g,
            Nth(index, CoApplied(g, h)) => match self.coercion(&Nth(index, g.clone())) {
                Ok(_) => self.reduce(Nth(index, g)),
                Err(_) => h,
            },
            Inst(CoAll(param, g), ty) => g.substitute(param.name, ty),
            _ => coercion,
        }
    }
}

/// The type with a coercion in place of each of these variables.
#[matching(Fc)]
fn lift(ty: &Type, proofs: &FxHashMap<Name, Fc::Coercion>) -> Coercion {
    match ty {
        TypeVar(a) if let Some(proof) = proofs.get(&a) => proof.clone(),
        Applied(f, arg) => CoApplied(lift(&f, proofs), lift(&arg, proofs)),
        Equal(left, right) => CoEqual(lift(&left, proofs), lift(&right, proofs)),
        Arrow(from, to) => CoArrow(lift(&from, proofs), lift(&to, proofs)),
        All(param, body) => CoAll(param, lift(&body, proofs)),
        Named(_) | TypeVar(_) | Unknown() => Refl(ty.clone()),
    }
}
