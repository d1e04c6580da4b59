//! What a coercion proves.
//!
//! ```text
//! ⟨τ⟩      : τ ~ τ
//! axiom T  : (∀a…. T a…) ~ (∀a…. τ)     if newtype T a… = τ
//! sym γ    : σ ~ τ                       if γ : τ ~ σ
//! γ; δ     : τ ~ ρ                       if γ : τ ~ σ and δ : σ ~ ρ
//! nth i γ  : τi ~ σi                     if γ : T τ… ~ T σ…, and T is a data type, → or ~
//! γ @ρ     : τ[ρ/a] ~ σ[ρ/a]             if γ : (∀a. τ) ~ (∀a. σ)
//! ```
//!
//! Each other form proves what the same form of type makes of its parts' two sides.

use pass_macros_core::prelude::*;

use super::Context;
use super::types::{applied, for_all, is_int, split_application, variables};
use crate::Fc;

#[matching(Fc)]
impl Context {
    /// The two types that it proves equal. They have one kind.
    pub fn coercion(&mut self, coercion: &Coercion) -> Result<(Type, Type)> {
        let (from, to) = match coercion {
            Refl(ty) => (ty.clone(), ty),
            CoVar(c) => match self.binder(c)? {
                Bound(_, Equal(from, to)) => (from, to),
                _ => fail!("`{c}` is not a coercion"),
            },
            Axiom(tag) => match self.declaration(tag)? {
                Newtype(_, params, ty) => (
                    for_all(&params, applied(tag, variables(&params))),
                    for_all(&params, ty),
                ),
                Data(..) => fail!("`{tag}` has no axiom, since it is not a newtype"),
            },
            Sym(g) => self.coercion(&g).map(|(from, to)| (to, from))?,
            Trans(g, h) => {
                let ((from, end), (start, to)) = (self.coercion(&g)?, self.coercion(&h)?);
                if !end.alpha_eq(&start) {
                    fail!(
                        "these coercions do not meet: one ends at `{end}`, and the next starts at `{start}`"
                    );
                }
                (from, to)
            }
            Nth(index, g) => {
                let (from, to) = self.coercion(&g)?;
                match self
                    .parts(&from, &to)
                    .map(|parts| parts.into_iter().nth(index))
                {
                    Some(Some(part)) => part,
                    Some(None) => fail!("`{from}` has no argument {index}; they count from 0"),
                    None => fail!(
                        "`nth` needs one data type, `→` or `~` on both sides, but has `{}`",
                        Equal(from, to)
                    ),
                }
            }
            Inst(g, ty) => match self.coercion(&g)? {
                (All(a, from), All(b, to)) if a.kind == b.kind => {
                    self.expect_kind(&ty, &a.kind)?;
                    (
                        from.substitute(a.name, ty.clone()),
                        to.substitute(b.name, ty),
                    )
                }
                (from, to) => fail!(
                    "`@` needs a `∀` of one kind on both sides, but has `{}`",
                    Equal(from, to)
                ),
            },
            CoApplied(g, h) => self.congruence(&g, &h, Applied)?,
            CoEqual(g, h) => self.congruence(&g, &h, Equal)?,
            CoArrow(g, h) => self.congruence(&g, &h, Arrow)?,
            CoAll(param, g) => {
                self.bind_type(&param)?;
                let (from, to) = self.coercion(&g)?;
                (All(param.clone(), from), All(param, to))
            }
        };
        if self.kind(&from)? != self.kind(&to)? || is_int(&from) != is_int(&to) {
            fail!("this would relate `{from}` and `{to}`, which differ in kind");
        }
        Ok((from, to))
    }

    fn congruence(
        &mut self,
        g: &Coercion,
        h: &Coercion,
        form: impl Fn(Fc::Type, Fc::Type) -> Fc::Type,
    ) -> Result<(Type, Type)> {
        let (g, h) = (self.coercion(g)?, self.coercion(h)?);
        Ok((form(g.0, h.0), form(g.1, h.1)))
    }

    /// A newtype may ignore its arguments, so it has no parts that must be equal.
    fn parts(&self, from: &Type, to: &Type) -> Option<Vec<(Type, Type)>> {
        if let (Arrow(a, b), Arrow(c, d)) | (Equal(a, b), Equal(c, d)) = (from, to) {
            return Some(vec![(a, c), (b, d)]);
        }
        let ((tag, from), (other, to)) = (split_application(from)?, split_application(to)?);
        let is_data = matches!(self.declaration(tag).ok(), Some(Data(..)));
        (is_data && tag == other).then(|| from.into_iter().zip(to).collect())
    }
}
