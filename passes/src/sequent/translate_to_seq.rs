//! The compact translation (figure 7), which takes the continuation along.
//!
//! ```text
//! ⟦e⟧                    =  μret. ⟦e⟧ ret                      if e is a computation
//! ⟦let b in e⟧ k         =  let ⟦b⟧ in ⟦e⟧ k
//! ⟦e e′⟧ k               =  ⟦e⟧ (⟦e′⟧ · k)
//! ⟦e ▷ γ⟧ k              =  ⟦e⟧ (▷ γ · k)
//! ⟦case e of p → e′⟧ k   =  let b in ⟦e⟧ (case of p → ⟦e′⟧ k′)   where (b, k′) = shrink(k)
//! ⟦e⟧ k                  =  ⟨⟦e⟧ ‖ k⟩                          otherwise
//! ```

use cutpass_languages::sequent::annotate_seq;
use cutpass_languages::sequent::rewriting::with_copies;
use cutpass_languages::{Fc, Seq};
use pass_macros_core::prelude::*;

/// From [`Fc`] to [`Seq`].
#[derive(Clone, Default)]
pub struct TranslateToSeq;

/// Translates to Sequent Core, with join points in place of copies.
#[pass(Fc => Seq)]
impl TranslateToSeq {
    fn program(&mut self, program: Program) -> Result<Program> {
        annotate_seq(self.walk_program(program)?)
    }

    fn term(&mut self, e: Term) -> Term {
        match e {
            Let(..) | LetRec(..) | App(..) | Cast(..) | Case(..) => {
                Mu(Unknown(), self.with(e, Ret()))
            }
        }
    }

    fn with(&mut self, e: Term, k: Seq::Kont) -> Command {
        match &e {
            Let(rec!(binding), e) => Define(binding, self.with(e, k)),
            LetRec(rec!(bindings), e) => DefineRec(bindings, self.with(e, k)),
            App(e, rec!(arg)) => self.with(e, Push(arg, k)),
            Cast(e, g) => self.with(e, Coerce(g, k)),
            Case(e, alts) => with_copies(k, alts.len(), |copy| {
                let branch = |Alt(pattern, e)| Branch(pattern, self.with(e, copy()));
                let branches = Match(alts.iter().cloned().map(branch));
                self.with(e, branches)
            }),
            _ => Cut(self.term(e), k),
        }
    }
}
