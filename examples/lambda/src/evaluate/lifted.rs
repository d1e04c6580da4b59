//! Lifted is Lambda in other words:
//!
//! ```text
//! def f[ys](xs) = M  …  main = N  =  letrec { f(ys) = λxs. M; … } in N
//! join { Fs } in M                =  letrec { Fs } in M
//! jump j(as)                      =  j(as)
//! f[ys]                           =  f(ys)
//! ```

use pass_macros::prelude::*;

use super::lambda;
use crate::{Lambda, Lifted};

/// Evaluates a Lifted program.
pub fn lifted(program: &Lifted::Program) -> Result<i64> {
    lambda(&EmbedLifted.run(program.clone())?)
}

struct EmbedLifted;

#[pass(Lifted => Lambda)]
impl EmbedLifted {
    fn program(&mut self, program: Program) -> Program {
        let Program(definitions, main) = program;
        Program(LetRec(self.each_definition(&definitions), self.expr(main)))
    }

    fn definition(&mut self, definition: Definition) -> Function {
        let Definition(f, captured, params, body) = definition;
        Function(f, captured, Lam(params, self.expr(body)))
    }

    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Join(rec!(points), rec!(body)) => LetRec(points, body),
            Jump(j, rec!(args)) => App(Var(j), args),
        }
    }

    fn step(&mut self, step: Step) -> Expr {
        // Every case is generated; the signature says what a step becomes.
        match step {}
    }

    fn atom(&mut self, a: Atom) -> Expr {
        match a {
            Closure(f, captured) => App(Var(f), captured.into_iter().map(|x| Var(x).into())),
        }
    }
}
