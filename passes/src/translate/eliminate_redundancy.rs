//! Redundancy elimination from CoreV to CoreR (section 6).
//!
//! ```text
//! ⟨μα.s | β⟩ = s[α ↦ β]                   ⟨y | μ̃x.s⟩ = s[x ↦ y]
//! ⟨K Δ | case { K Γ ⇒ s }⟩ = s[Γ ↦ Δ]     ⟨cocase { D Γ ⇒ s } | D Δ⟩ = s[Γ ↦ Δ]
//!
//! ⟨μα.s₁ | μ̃x.s₂⟩ = ⟨μα.s₁ | case { Ret(x) ⇒ s₂ }⟩                     at i64
//!                 = ⟨μα.s₁ | case { K Γ ⇒ ⟨K Γ | μ̃x.s₂⟩ }⟩             at data
//!                 = ⟨cocase { D Γ ⇒ ⟨μα.s₁ | D Γ⟩ } | μ̃x.s₂⟩           at codata
//!
//! ⟨x | α⟩ = ⟨Ret(x) | α⟩                                               at i64
//!         = ⟨x | case { K Γ ⇒ ⟨K Γ | α⟩ }⟩                             at data
//!         = ⟨cocase { D Γ ⇒ ⟨x | D Γ⟩ } | α⟩                           at codata
//!
//! ⟨n | α⟩ = ⟨n | μ̃x.⟨Ret(x) | α⟩⟩         ⊙(y, z; α) = ⊙(y, z; μ̃x.⟨Ret(x) | α⟩)
//! ```
//!
//! A primitive type is treated as `i64` is.
//!
//! A statement that would be copied into several clauses is bound once instead:
//! `s₂` as `case { Ret(x) ⇒ s₂ }`, and dually `s₁` as `cocase { force(α) ⇒ s₁ }`.

use cutpass_languages::Chirality::{Cns, Prd};
use cutpass_languages::Type::{self, Int};
use cutpass_languages::conventions::{FORCE, RETURN};
use cutpass_languages::{CoreR, CoreV, Declarations};
use pass_macros_core::prelude::*;

/// Redundancy elimination from CoreV to CoreR.
#[derive(Clone, Default)]
pub struct EliminateRedundancy {
    types: Declarations,
}

/// Reduces known cuts, and η-expands unknown ones and critical pairs.
#[pass(CoreV => CoreR)]
impl EliminateRedundancy {
    fn program(&mut self, program: Program) -> Result<Program> {
        self.types = program.declarations.iter().cloned().collect();
        let declarations = self.each_declaration(&program.declarations);
        let added = self.types.iter().skip(declarations.len());
        self.types = declarations.into_iter().chain(added).collect();
        self.types.continuation(Int);
        let definitions = self.each_definition(&program.definitions)?;
        Ok(Program(self.types.iter(), definitions))
    }

    fn param(&mut self, param: Param) -> Param {
        match param {
            Param(a, Cns, ty) if self.types.is_opaque(ty) => {
                Param(a, Cns, self.types.continuation(ty))
            }
        }
    }

    fn statement(&mut self, s: Statement) -> Result<Statement> {
        match s {
            Cut(Mu(old, s), _, Covar(new)) | Cut(Var(new), _, MuTilde(old, s)) => {
                self.statement(s.rename(old, new))
            }
            Cut(Ctor(tag, args), _, Case(clauses)) | Cut(Cocase(clauses), _, Dtor(tag, args)) => {
                let Some(clause) = clauses.iter().find(|clause| clause.tag == tag) else {
                    fail!("there is no clause for `{tag}`")
                };
                self.statement(
                    clause
                        .body
                        .rename_all(clause.params.binders().into_iter().zip(args)),
                )
            }

            Cut(Mu(a, rec!(s1)), ty, MuTilde(x, rec!(s2))) if self.types.is_opaque(ty) => {
                Ok(self.receive(a, s1, ty, x, s2))
            }
            Cut(Mu(a, rec!(s1)), ty, MuTilde(x, rec!(s2))) if self.types.is_codata(ty) => {
                self.by_name(a, s1, ty, x, s2)
            }
            Cut(Mu(a, rec!(s1)), ty, MuTilde(x, rec!(s2))) => self.by_value(a, s1, ty, x, s2),

            Cut(Var(x), ty, Covar(a)) if self.types.is_opaque(ty) => Ok(self.send(x, ty, a)),
            Cut(Var(x), ty, Covar(a)) if self.types.is_codata(ty) => Ok(Cocase(
                self.expand(ty, |tag, args| SendDtor(x, ty, tag, args))?,
                ty,
                a,
            )),
            Cut(Var(x), ty, Covar(a)) => Ok(Case(
                x,
                ty,
                self.expand(ty, |tag, args| SendCtor(tag, args, ty, a))?,
            )),

            Cut(Lit(n), _, c) => self.integer(c).map(|(x, s)| LetLit(n, x, s)),
            Op(op, y, z, c) => self.integer(c).map(|(x, s)| Op(op, y, z, x, s)),

            Cut(Ctor(tag, args), ty, MuTilde(x, rec!(s))) => Ok(LetCtor(tag, args, ty, x, s)),
            Cut(Mu(a, rec!(s)), ty, Dtor(tag, args)) => Ok(LetDtor(a, s, ty, tag, args)),
            Cut(Ctor(tag, args), ty, Covar(a)) => Ok(SendCtor(tag, args, ty, a)),
            Cut(Var(x), ty, Dtor(tag, args)) => Ok(SendDtor(x, ty, tag, args)),
            Cut(Var(x), ty, Case(rec!(clauses))) => Ok(Case(x, ty, clauses)),
            Cut(Cocase(rec!(clauses)), ty, Covar(a)) => Ok(Cocase(clauses, ty, a)),
            Cut(Mu(a, rec!(s)), ty, Case(rec!(clauses))) => Ok(LetCase(a, s, ty, clauses)),
            Cut(Cocase(rec!(clauses)), ty, MuTilde(x, rec!(s))) => Ok(LetCocase(clauses, ty, x, s)),
            Cut(..) => fail!("this cut puts data against codata"),
        }
    }

    /// A consumer of integers as `μ̃x.s`.
    fn integer(&mut self, c: Consumer) -> Result<(Name, Statement)> {
        match c {
            MuTilde(x, rec!(s)) => Ok((x, s)),
            Covar(a) => {
                let x = Name::fresh("x");
                Ok((x, self.send(x, Int, a)))
            }
            Dtor(..) | Case(..) => fail!("this consumer does not take an integer"),
        }
    }

    /// ⟨Ret(x) | a⟩
    fn send(&mut self, x: Name, ty: Type, a: Name) -> Statement {
        SendCtor(RETURN, [x], self.types.continuation(ty), a)
    }

    /// ⟨μa.s₁ | case { Ret(x) ⇒ s₂ }⟩
    fn receive(&mut self, a: Name, s1: Reduced, ty: Type, x: Name, s2: Reduced) -> Statement {
        LetCase(
            a,
            s1,
            self.types.continuation(ty),
            [Clause(RETURN, [Param(x, Prd, ty)], s2)],
        )
    }

    fn by_value(
        &mut self,
        a: Name,
        s1: Reduced,
        ty: Type,
        x: Name,
        s2: Reduced,
    ) -> Result<Statement> {
        if self.types.get(ty)?.xtors.len() == 1 {
            let clauses = self.expand(ty, |tag, args| LetCtor(tag, args, ty, x, s2.clone()))?;
            return Ok(LetCase(a, s1, ty, clauses));
        }
        let join = Name::fresh("j");
        let resume = self.send(x, ty, join);
        let clauses = self.expand(ty, |tag, args| {
            LetCtor(tag, args, ty, x, resume.clone()).freshen()
        })?;
        Ok(self.receive(join, LetCase(a, s1, ty, clauses), ty, x, s2))
    }

    fn by_name(
        &mut self,
        a: Name,
        s1: Reduced,
        ty: Type,
        x: Name,
        s2: Reduced,
    ) -> Result<Statement> {
        if self.types.get(ty)?.xtors.len() == 1 {
            let clauses = self.expand(ty, |tag, args| LetDtor(a, s1.clone(), ty, tag, args))?;
            return Ok(LetCocase(clauses, ty, x, s2));
        }
        let (join, thunk) = (Name::fresh("j"), self.types.thunk(ty));
        let force = SendDtor(join, thunk, FORCE, [a]);
        let clauses = self.expand(ty, |tag, args| {
            LetDtor(a, force.clone(), ty, tag, args).freshen()
        })?;
        let delayed = [Clause(FORCE, [Param(a, Cns, ty)], s1)];
        Ok(LetCocase(
            delayed,
            thunk,
            join,
            LetCocase(clauses, ty, x, s2),
        ))
    }

    /// One clause with fresh parameters for each constructor or destructor of `ty`.
    fn expand(
        &self,
        ty: Type,
        body: impl Fn(Symbol, Vec<Name>) -> Statement,
    ) -> Result<Vec<Clause>> {
        let xtors = self.types.get(ty)?.xtors.freshen();
        let clause = |Xtor(tag, params)| Clause(tag, params.clone(), body(tag, params.binders()));
        Ok(xtors.into_iter().map(clause).collect())
    }
}

/// A statement that is translated already.
type Reduced = CoreR::Statement;
