//! The control operators of section 5.3 of "Grokking the Sequent Calculus".
//!
//! ```text
//! letcc k { t }  =  label κ { let k = λx. goto κ (x); t }
//! callcc(f)      =  label κ { f(λx. goto κ (x)) }
//! C(f)           =  labelC κ { f(λx. goto κ (x)) }
//! ```

use pass_macros_core::prelude::*;

use crate::{FunC, FunL};

/// From [`FunC`] to [`FunL`].
#[derive(Clone, Default)]
pub struct RemoveControl;

/// Writes `letcc`, `callcc` and `C` with labels.
#[pass(FunC => FunL)]
impl RemoveControl {
    fn term(&mut self, term: Term) -> Term {
        match term {
            Letcc(k, rec!(t)) => reified(|a, jump| Label(a, Let(k, None, jump, t))),
            Callcc(rec!(f)) => reified(|a, jump| Label(a, Apply(f, jump))),
            Control(rec!(f)) => reified(|a, jump| LabelC(a, Apply(f, jump))),
        }
    }
}

/// Gives `build` a fresh label, and the function that jumps to it.
#[matching(FunL)]
fn reified(build: impl FnOnce(Name, FunL::Term) -> FunL::Term) -> Term {
    let [a, x] = ["κ", "x"].map(Name::fresh);
    build(a, Lambda(x, None, Goto(a, Var(x))))
}
