//! The translation from CoreS to AxCut (section 9): data and codata become one.
//!
//! ```text
//! ⟨K Γ | μ̃v.s⟩           and  ⟨μv.s | D Γ⟩              =  let v = m Γ; s
//! ⟨K Γ | v⟩              and  ⟨v | D Γ⟩                 =  invoke v m
//! ⟨v | case b⟩           and  ⟨cocase b | v⟩            =  switch v b
//! ⟨μv.s | case Γ b⟩      and  ⟨cocase Γ b | μ̃v.s⟩       =  new v = Γ b; s
//! f Γ                                                   =  jump f
//! ```
//!
//! An integer is external, and at a codata type producer and consumer change places.

use cutpass_languages::{AxCut, Chirality, CoreS, Declarations, Mode, Type};
use pass_macros_core::prelude::*;

/// The translation from CoreS to AxCut.
#[derive(Clone, Default)]
pub struct TranslateToAxCut {
    types: Declarations,
}

/// Collapses data and codata into signatures.
#[pass(CoreS => AxCut, name = "translate-to-axcut")]
impl TranslateToAxCut {
    fn program(&mut self, program: Program) -> Program {
        self.types = program.declarations.iter().cloned().collect();
        self.walk_program(program)
    }

    fn definition(&mut self, def: Definition) -> Definition {
        match def {
            Definition(f, rec!(params), rec!(body)) => Definition(f, params, [], body),
        }
    }

    fn param(&mut self, param: Param) -> Param {
        let Param(v, chirality, ty) = param;
        let mode = match (chirality, self.types.is_codata(ty)) {
            _ if ty == Type::Int => Mode::Ext,
            (Chirality::Prd, false) | (Chirality::Cns, true) => Mode::Prd,
            (Chirality::Cns, false) | (Chirality::Prd, true) => Mode::Cns,
        };
        Param(v, mode, ty)
    }

    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            LetCtor(tag, args, ty, v, rec!(s)) | LetDtor(v, rec!(s), ty, tag, args) => {
                Let(v, ty, tag, args, s)
            }
            SendCtor(tag, _, _, v) | SendDtor(v, _, tag, _) => Invoke(v, tag),
            Case(v, _, rec!(clauses)) | Cocase(rec!(clauses), _, v) => Switch(v, clauses),
            LetCase(v, rec!(s), ty, rec!(clauses), env)
            | LetCocase(env, rec!(clauses), ty, v, rec!(s)) => New(v, ty, env, clauses, s),
            Call(f, _) => Jump(f),
        }
    }
}
