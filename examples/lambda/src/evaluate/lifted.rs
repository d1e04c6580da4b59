//! Lifted is Lambda in other words:
//!
//! ```text
//! def f[ys](xs) = M  …  main = N  =  letrec { f(ys) = λxs. M; … } in N
//! join { Fs } in M                =  letrec { Fs } in M
//! jump j(as)                      =  j(as)
//! f[ys]                           =  f(ys)
//! ```

use pass_macros::prelude::*;

use super::{Evaluate, Stop};
use crate::{Lambda, Lifted};

impl Evaluate for Lifted::Program {
    fn evaluate(&self, run: &mut Run<'_>) -> Result<i64, Stop> {
        EmbedLifted.run(self.clone())?.evaluate(run)
    }
}

struct EmbedLifted;

#[pass(Lifted => Lambda)]
impl EmbedLifted {
    fn program(&mut self, Program(definitions, main): Program) -> Program {
        Program(LetRec(self.each_definition(&definitions), self.expr(main)))
    }

    fn definition(&mut self, Definition(f, captured, params, body): Definition) -> Function {
        Function(f, captured, Lam(params, self.expr(body)))
    }

    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Join(rec!(points), rec!(body)) => LetRec(points, body),
            Jump(j, rec!(args)) => App(Var(j), args),
        }
    }

    fn atom(&mut self, a: Atom) -> Expr {
        match a {
            Closure(f, captured) => App(Var(f), captured.into_iter().map(|x| Var(x).into())),
        }
    }
}
