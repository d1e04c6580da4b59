//! From Lambda to Named. Names are unique, so `letrec` captures nothing.
//!
//! ```text
//! let f = λxs. M in N  =  letrec { f(xs) = M } in N
//! λxs. M               =  letrec { f(xs) = M } in f
//! ```

use pass_macros::prelude::*;

use crate::{Lambda, Named};

#[derive(Clone)]
pub struct NameFunctions;

/// Gives every function a name.
#[pass(Lambda => Named)]
impl NameFunctions {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Let(f, Lam(params, rec!(body)), rec!(rest)) => {
                LetRec([Function(f, params, body)], rest)
            }
            Lam(params, rec!(body)) => {
                let f = Name::fresh("f");
                LetRec([Function(f, params, body)], Var(f))
            }
        }
    }
}
