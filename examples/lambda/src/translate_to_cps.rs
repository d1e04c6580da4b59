//! From Lambda to Cps (figure 6). The paper makes `⟦M⟧` a function of its continuation `K`.
//! Here that function is applied while compiling. `a` and `b` are atoms.
//!
//! ```text
//! ⟦M⟧                     =  ⟦M⟧(λx. halt x)
//! ⟦a⟧K                    =  K(a)
//! ⟦λxs. M⟧K               =  K(λxs, k. ⟦M⟧k)
//! ⟦a(bs)⟧K                =  a(bs, K)
//! ⟦a + b⟧K                =  let t = a + b in K(t)
//! ⟦if a then M else N⟧k   =  if a then ⟦M⟧k else ⟦N⟧k
//! ⟦if …⟧K                 =  (λk. ⟦if …⟧k)(K)
//! ⟦let x = M in N⟧K       =  ⟦M⟧(λx. ⟦N⟧K)
//! ⟦letrec { Fs } in N⟧K   =  letrec { ⟦Fs⟧ } in ⟦N⟧K
//! ⟦f(xs) = M⟧             =  f(xs, k) = ⟦M⟧k
//! ⟦E[M]⟧K                 =  ⟦M⟧(λt. ⟦E[t]⟧K)     for an operand M that is no atom
//! ```

use pass_macros::prelude::*;

use crate::{Cps, Lambda};

#[derive(Clone)]
pub struct TranslateToCps;

/// Makes every call a tail call.
#[pass(Lambda => Cps)]
impl TranslateToCps {
    fn program(&mut self, Program(main): Program) -> Program {
        let x = Name::fresh("x");
        Program(self.expr(main, Lam([x], Halt(Var(x)))))
    }

    fn expr(&mut self, e: Expr, next: Cps::Atom) -> Expr {
        match e {
            Atom(rec!(a)) => App(next, [a]),
            Lam(params, body) => {
                let (params, body) = self.with_continuation(params, body);
                App(next, [Lam(params, body)])
            }
            App(f, args) => self.with_atoms([vec![f], args].concat(), |_, mut atoms| {
                atoms.push(next);
                App(atoms.remove(0), atoms)
            }),
            Op(op, left, right) => self.with_atoms(vec![left, right], |_, atoms| {
                let (t, left, right) = (Name::fresh("t"), atoms[0].clone(), atoms[1].clone());
                Let(t, op, left, right, App(next, [Var(t)]))
            }),
            If(test, yes, no) if matches!(next, Cps::Var(_)) => {
                self.with_atoms(vec![test], |this, atoms| {
                    let yes = this.expr(yes, next.clone());
                    If(atoms[0].clone(), yes, this.expr(no, next))
                })
            }
            If(..) => {
                let (params, body) = self.with_continuation(Vec::new(), e);
                App(Lam(params, body), [next])
            }
            Let(x, value, rec!(body)) => self.expr(value, Lam([x], body)),
            LetRec(rec!(functions), rec!(body)) => LetRec(functions, body),
        }
    }

    fn function(&mut self, Function(name, params, body): Function) -> Function {
        let (params, body) = self.with_continuation(params, body);
        Function(name, params, body)
    }

    fn with_continuation(&mut self, mut params: Vec<Name>, body: Expr) -> (Vec<Name>, Expr) {
        let k = Name::fresh("k");
        params.push(k);
        (params, self.expr(body, Var(k)))
    }

    /// Computes `operands` from left to right, and then what `build` makes of their results.
    fn with_atoms(
        &mut self,
        operands: Vec<Expr>,
        build: impl FnOnce(&mut Self, Vec<Cps::Atom>) -> Cps::Expr,
    ) -> Expr {
        let mut named = Vec::new();
        let atoms = operands.into_iter().map(|operand| match operand {
            Atom(a) => self.atom(a),
            _ => {
                let t = Name::fresh("t");
                named.push((t, operand));
                Var(t)
            }
        });
        let atoms = atoms.collect();
        let last = build(self, atoms);
        named.into_iter().rfold(last, |rest, (t, operand)| {
            self.expr(operand, Lam([t], rest))
        })
    }
}
