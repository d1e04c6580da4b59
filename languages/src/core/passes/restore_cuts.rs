//! From CoreN back to CoreV. At data, and dually at codata:
//!
//! ```text
//! let x = K(ys); send x to k            =  ⟨K(ys) | k⟩
//! let x = v; s                          =  ⟨v | μ̃x.s⟩
//! let x = y ⊙ z; s                      =  ⊙(y, z; μ̃x.s)
//! wait k(x) { switch x clauses }; s     =  ⟨μk.s | case clauses⟩    if the clauses do not use x
//! wait k(x) { b }; s                    =  ⟨μk.s | μ̃x.b⟩
//! send x to k                           =  ⟨x | k⟩
//! switch x clauses                      =  ⟨x | case clauses⟩
//! ```

use pass_macros_core::prelude::*;

use crate::{CoreN, CoreV, Declarations};

/// From CoreN back to CoreV.
#[derive(Clone, Default)]
pub struct RestoreCuts {
    types: Declarations,
}

/// Writes each statement as the cut that it stands for.
#[pass(CoreN => CoreV)]
impl RestoreCuts {
    fn program(&mut self, program: Program) -> Program {
        self.types = program.declarations.iter().cloned().collect();
        self.walk_program(program)
    }

    fn statement(&mut self, s: Statement) -> Statement {
        let is_codata = |ty| self.types.is_codata(ty);
        match s {
            Let(x, ty, Build(tag, args), Send(y, _, k)) if x == y => match is_codata(ty) {
                true => Cut(Var(k), ty, Dtor(tag, args)),
                false => Cut(Ctor(tag, args), ty, Covar(k)),
            },
            Let(x, ty, Build(tag, args), rec!(s)) if is_codata(ty) => {
                Cut(Mu(x, s), ty, Dtor(tag, args))
            }
            Let(x, ty, Build(tag, args), rec!(s)) => Cut(Ctor(tag, args), ty, MuTilde(x, s)),
            Let(x, ty, Lit(n), rec!(s)) => Cut(Lit(n), ty, MuTilde(x, s)),
            Let(x, _, Compute(op, y, z), rec!(s)) => Op(op, y, z, MuTilde(x, s)),

            Wait(k, x, ty, Switch(y, _, clauses), rec!(s))
                if x == y && !clauses.free_names().contains(x) =>
            {
                match (self.types.is_codata(ty), self.each_clause(&clauses)) {
                    (true, clauses) => Cut(Cocase(clauses), ty, MuTilde(k, s)),
                    (false, clauses) => Cut(Mu(k, s), ty, Case(clauses)),
                }
            }
            Wait(k, x, ty, rec!(body), rec!(s)) if is_codata(ty) => {
                Cut(Mu(x, body), ty, MuTilde(k, s))
            }
            Wait(k, x, ty, rec!(body), rec!(s)) => Cut(Mu(k, s), ty, MuTilde(x, body)),

            Send(x, ty, k) if is_codata(ty) => Cut(Var(k), ty, Covar(x)),
            Send(x, ty, k) => Cut(Var(x), ty, Covar(k)),
            Switch(x, ty, rec!(clauses)) if is_codata(ty) => Cut(Cocase(clauses), ty, Covar(x)),
            Switch(x, ty, rec!(clauses)) => Cut(Var(x), ty, Case(clauses)),
        }
    }
}
