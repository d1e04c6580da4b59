//! Casts cancel, or move out of the way of a reduction.

use cutpass_languages::Seq;
use cutpass_languages::sequent::type_arguments;
use pass_macros_core::prelude::*;

use super::SimplifySeq;

#[matching(Seq)]
impl SimplifySeq {
    /// `▷ γ · k`, with no more casts than it needs.
    pub(super) fn cast_then(&mut self, g: Coercion, k: Kont) -> Kont {
        if let Coerce(h, k) = k {
            return self.cast_then(Trans(g, h), k);
        }
        match self.context.simplify(&g).unwrap_or(g) {
            Refl(_) => k,
            g => Coerce(g, k),
        }
    }

    /// What `⟨v ‖ ▷ γ · k⟩` becomes, if that is a step forward.
    pub(super) fn eliminate_cast(&mut self, v: &Term, g: &Coercion, k: &Kont) -> Option<Command> {
        match (v, k) {
            (_, Coerce(..)) => Some(Cut(v.clone(), self.cast_then(g.clone(), k.clone()))),
            _ if let Some(Refl(_)) = self.context.simplify(g) => Some(Cut(v.clone(), k.clone())),
            (Lam(..), Push(TypeArg(ty), k)) => {
                let after = self.context.past_type(g, &ty)?;
                Some(Cut(v.clone(), Push(TypeArg(ty), self.cast_then(after, k))))
            }
            (Lam(..), Push(arg, k)) => {
                let (before, after) = self.context.past_argument(g)?;
                Some(Cut(
                    v.clone(),
                    Push(self.cast(arg, before)?, self.cast_then(after, k)),
                ))
            }
            (Ctor(tag, args), Match(_)) => {
                let (types, casts) =
                    self.context
                        .into_constructor(g, tag, &type_arguments(&args))?;
                let fields = args.into_iter().skip(types.len()).zip(casts);
                let fields: Option<Vec<_>> = fields.map(|(arg, g)| self.cast(arg, g)).collect();
                Some(Cut(
                    Ctor(tag, types.into_iter().map(TypeArg).chain(fields?)),
                    k.clone(),
                ))
            }
            _ => None,
        }
    }

    fn cast(&mut self, arg: Arg, g: Coercion) -> Option<Arg> {
        match (&arg, &g) {
            (Proof(proof), _) => Some(Proof(self.context.cast_proof(&proof, &g)?)),
            (Term(_), Refl(_)) => Some(arg),
            (Term(v), _) => {
                Some(Mu(self.context.coercion(&g).ok()?.1, Cut(v, Coerce(g, Ret()))).into())
            }
            (TypeArg(_), _) => None,
        }
    }
}
