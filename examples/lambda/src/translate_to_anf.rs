//! From Named to Anf. `⟦M⟧K` computes `M` and puts its last step `S` into the hole of `K`,
//! which is `□`, `let x = □ in N` or `j(□)`. `a` and `b` are atoms.
//!
//! ```text
//! ⟦a⟧K                    =  K[a]
//! ⟦a(bs)⟧K                =  K[a(bs)]
//! ⟦a + b⟧K                =  K[a + b]
//! ⟦if …⟧(let x = □ in N)  =  letrec { j(x) = N } in ⟦if …⟧(j(□))
//! ⟦if a then M else N⟧K   =  if a then ⟦M⟧K else ⟦N⟧K
//! ⟦let x = M in N⟧K       =  ⟦M⟧(let x = □ in ⟦N⟧K)
//! ⟦letrec { Fs } in N⟧K   =  letrec { ⟦Fs⟧□ } in ⟦N⟧K
//! ⟦E[M]⟧K                 =  ⟦M⟧(let t = □ in ⟦E[t]⟧K)     for an operand M that is no atom
//! ```

use pass_macros::prelude::*;

use crate::{Anf, Named};

#[derive(Clone)]
pub struct TranslateToAnf;

#[derive(Clone)]
enum Context {
    Return,
    Bind(Name, Anf::Expr),
    Jump(Name),
}

/// Gives every intermediate result a name.
#[pass(Named => Anf)]
impl TranslateToAnf {
    fn program(&mut self, Program(main): Program) -> Program {
        Program(self.expr(main, Context::Return))
    }

    fn function(&mut self, Function(name, params, body): Function) -> Function {
        Function(name, params, self.expr(body, Context::Return))
    }

    fn expr(&mut self, e: Expr, context: Context) -> Expr {
        match e {
            Atom(a) => self.fill(context, a.into()),
            App(f, args) => self.with_atoms([vec![f], args].concat(), |this, atoms| {
                this.fill(context, App(atoms[0].clone(), atoms[1..].to_vec()))
            }),
            Op(op, left, right) => self.with_atoms(vec![left, right], |this, atoms| {
                this.fill(context, Op(op, atoms[0].clone(), atoms[1].clone()))
            }),
            If(test, yes, no) => match context {
                // A copy of `rest` in each branch would double the code at every `if`.
                Context::Bind(x, rest) => {
                    let j = Name::fresh("j");
                    LetRec([Function(j, [x], rest)], self.expr(e, Context::Jump(j)))
                }
                _ => self.with_atoms(vec![test], |this, atoms| {
                    let yes = this.expr(yes, context.clone());
                    If(atoms[0].clone(), yes, this.expr(no, context))
                }),
            },
            Let(x, value, rec!(body)) => self.expr(value, Context::Bind(x, body)),
            LetRec(rec!(functions), rec!(body)) => LetRec(functions, body),
        }
    }

    fn fill(&mut self, context: Context, step: Anf::Step) -> Expr {
        match context {
            Context::Return => step.into(),
            Context::Bind(x, rest) => Let(x, step, rest),
            Context::Jump(j) => {
                let t = Name::fresh("t");
                Let(t, step, App(Var(j), [Var(t)]))
            }
        }
    }

    /// Computes `operands` from left to right, and then what `build` makes of their results.
    fn with_atoms(
        &mut self,
        operands: Vec<Expr>,
        build: impl FnOnce(&mut Self, Vec<Anf::Atom>) -> Anf::Expr,
    ) -> Expr {
        let mut named = Vec::new();
        let atoms = operands.into_iter().map(|operand| match operand {
            Atom(a) => a,
            _ => {
                let t = Name::fresh("t");
                named.push((t, operand));
                Var(t)
            }
        });
        let last = build(self, atoms.collect());
        named.into_iter().rfold(last, |rest, (t, operand)| {
            self.expr(operand, Context::Bind(t, rest))
        })
    }
}
