//! The definitional translation (figure 6): every computation gets a `μ` of its own.
//!
//! ```text
//! ⟦let b in e⟧         =  μret. let ⟦b⟧ in ⟨⟦e⟧ ‖ ret⟩
//! ⟦e e′⟧               =  μret. ⟨⟦e⟧ ‖ ⟦e′⟧ · ret⟩
//! ⟦e ▷ γ⟧              =  μret. ⟨⟦e⟧ ‖ ▷ γ · ret⟩
//! ⟦case e of p → e′⟧   =  μret. ⟨⟦e⟧ ‖ case of p → ⟨⟦e′⟧ ‖ ret⟩⟩
//! ```

use cutpass_languages::sequent::annotate_seq;
use cutpass_languages::{Fc, Seq};
use pass_macros_core::prelude::*;

/// From [`Fc`] to [`Seq`], in place of [`TranslateToSeq`](super::TranslateToSeq).
#[derive(Clone, Default)]
pub struct TranslateDefinitionally;

/// Translates to Sequent Core with a μ for every computation.
#[pass(Fc => Seq)]
impl TranslateDefinitionally {
    fn program(&mut self, program: Program) -> Result<Program> {
        annotate_seq(self.walk_program(program)?)
    }

    fn term(&mut self, e: Term) -> Term {
        match e {
            Let(rec!(binding), rec!(e)) => Mu(Unknown(), Define(binding, Cut(e, Ret()))),
            LetRec(rec!(bindings), rec!(e)) => Mu(Unknown(), DefineRec(bindings, Cut(e, Ret()))),
            App(rec!(e), rec!(arg)) => Mu(Unknown(), Cut(e, Push(arg, Ret()))),
            Cast(rec!(e), g) => Mu(Unknown(), Cut(e, Coerce(g, Ret()))),
            Case(rec!(e), alts) => Mu(Unknown(), Cut(e, Match(self.each_alt(&alts)))),
        }
    }

    fn alt(&mut self, Alt(pattern, e): Alt) -> Branch {
        Branch(pattern, Cut(self.term(e), Ret()))
    }
}
