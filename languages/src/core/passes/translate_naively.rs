//! The naive translation from Fun to Core (section 4.1).
//!
//! ```text
//! ⟦D Γ : τ⟧            = D Γ, α: cns τ
//! ⟦def f Γ : τ := t⟧   = def f Γ, α: cns τ := ⟨⟦t⟧ | α⟩
//! ⟦x⟧ = x     ⟦n⟧ = n     ⟦K σ⟧ = K ⟦σ⟧
//! ⟦new { D Γ ⇒ t }⟧    = cocase { D Γ, α ⇒ ⟨⟦t⟧ | α⟩ }
//! ⟦label α { t }⟧      = μα.⟨⟦t⟧ | α⟩
//! ⟦goto β (t)⟧         = μα.⟨⟦t⟧ | β⟩
//! ⟦t₁ ⊙ t₂⟧            = μα.⊙(⟦t₁⟧, ⟦t₂⟧; α)
//! ⟦if t₁ ≶ t₂ t₃ t₄⟧   = μα.if ⟦t₁⟧ ≶ ⟦t₂⟧ ⟨⟦t₃⟧ | α⟩ ⟨⟦t₄⟧ | α⟩
//! ⟦let x = t₁; t₂⟧     = μα.⟨⟦t₁⟧ | μ̃x.⟨⟦t₂⟧ | α⟩⟩
//! ⟦f σ⟧                = μα.f(⟦σ⟧, α)
//! ⟦t.case { K Γ ⇒ u }⟧ = μα.⟨⟦t⟧ | case { K Γ ⇒ ⟨⟦u⟧ | α⟩ }⟩
//! ⟦t.D σ⟧              = μα.⟨⟦t⟧ | D(⟦σ⟧, α)⟩
//! ⟦print(t₁); t₂⟧      = μα.print(⟦t₁⟧); ⟨⟦t₂⟧ | α⟩
//! ⟦exit t⟧             = μα.done ⟦t⟧
//! ```

use pass_macros_core::prelude::*;

use crate::Type::{self, Int};
use crate::{Chirality, Core, FunT};

/// The naive translation from Fun to Core.
#[derive(Clone, Default)]
pub struct TranslateNaively;

/// Translates Fun to Core, and leaves administrative redexes.
#[pass(FunT => Core)]
impl TranslateNaively {
    fn xtor(&mut self, xtor: Xtor) -> Xtor {
        match xtor {
            Xtor(tag, rec!(params), None) => Xtor(tag, params),
            Xtor(tag, rec!(params), Some(ty)) => Xtor(tag, returning(params, ty).0),
        }
    }

    fn definition(&mut self, def: Definition) -> Definition {
        let (params, a) = returning(self.each_param(&def.params), def.result);
        Definition(def.name, params, self.cut(def.body.clone(), def.result, a))
    }

    fn method(&mut self, method: Method) -> Clause {
        let (params, a) = returning(self.each_param(&method.params), method.result);
        Clause(
            method.tag,
            params,
            self.cut(method.body.clone(), method.result, a),
        )
    }

    fn clause(&mut self, clause: Clause, ty: Type, a: Name) -> Clause {
        Clause(
            clause.tag,
            self.each_param(&clause.params),
            self.cut(clause.body.clone(), ty, a),
        )
    }

    fn argument(&mut self, argument: Argument) -> Argument {
        match argument {
            Value(t, ty) => Prd(self.term(t, ty), ty),
            Covariable(a, ty) => Cns(Covar(a), ty),
        }
    }

    /// ⟦t⟧, for a term of type `ty`.
    pub fn term(&mut self, t: Term, ty: Type) -> Producer {
        let a = Name::fresh("α");
        let result = [Cns(Covar(a), ty)];
        match t {
            New(rec!(methods)) => Cocase(methods),
            Label(a, t) => Mu(a, self.cut(t, ty, a)),
            Goto(b, t, ty) => Mu(a, self.cut(t, ty, b)),
            Op(op, t1, t2) => Mu(a, Op(op, self.term(t1, Int), self.term(t2, Int), Covar(a))),
            If(test, t1, t2, t3, t4) => {
                let (p1, p2) = (self.term(t1, Int), self.term(t2, Int));
                Mu(
                    a,
                    If(test, p1, p2, self.cut(t3, ty, a), self.cut(t4, ty, a)),
                )
            }
            Let(x, of, t1, t2) => Mu(
                a,
                Cut(self.term(t1, of), of, MuTilde(x, self.cut(t2, ty, a))),
            ),
            Call(f, rec!(args)) => Mu(a, Call(f, args.into_iter().chain(result))),
            Case(t, of, clauses) => Mu(
                a,
                Cut(
                    self.term(t, of),
                    of,
                    Case(self.each_clause(&clauses, ty, a)),
                ),
            ),
            Dtor(t, of, tag, rec!(args)) => Mu(
                a,
                Cut(
                    self.term(t, of),
                    of,
                    Dtor(tag, args.into_iter().chain(result)),
                ),
            ),
            Print(output, t1, t2) => Mu(a, Print(output, self.term(t1, Int), self.cut(t2, ty, a))),
            Exit(t) => Mu(a, Done(self.term(t, Int))),
        }
    }

    /// ⟨⟦t⟧ | a⟩
    fn cut(&mut self, t: Term, ty: Type, a: Name) -> Statement {
        Cut(self.term(t, ty), ty, Covar(a))
    }
}

/// `Γ, α: cns ty` for a fresh `α`, and that `α`.
pub fn returning(mut params: Vec<Core::Param>, ty: Type) -> (Vec<Core::Param>, Name) {
    let a = Name::fresh("α");
    params.push(Core::Param(a, Chirality::Cns, ty));
    (params, a)
}
