//! The translation back (figure 7): a continuation is a context, and a join point a function.
//!
//! ```text
//! ⟦μret. c⟧         =  ⟦c⟧                    ⟦ret⟧             =  □
//! ⟦let b in c⟧      =  let ⟦b⟧ in ⟦c⟧         ⟦v · k⟧           =  ⟦k⟧[□ ⟦v⟧]
//! ⟦⟨v ‖ k⟩⟧         =  ⟦k⟧[⟦v⟧]               ⟦▷ γ · k⟧         =  ⟦k⟧[□ ▷ γ]
//! ⟦jump j vs⟧       =  j ⟦vs⟧                 ⟦case of p → c⟧   =  case □ of p → ⟦c⟧
//! ⟦cont j xs = c⟧   =  j = λxs. ⟦c⟧
//! ```
//!
//! Without parameters, a join point that gives an `Int#` would be evaluated at once, and a recursive
//! one would be a value that depends on itself. These get an idle parameter.

use cutpass_languages::sequent::{function_type, int, is_int};
use cutpass_languages::{Fc, Seq};
use pass_macros_core::prelude::*;

/// From [`Seq`] to [`Fc`].
#[derive(Clone, Default)]
pub struct TranslateToFc {
    padded: NameSet,
}

/// Translates back to direct style.
#[pass(Seq => Fc)]
impl TranslateToFc {
    fn term(&mut self, v: Term) -> Term {
        match v {
            Mu(ret, c) => self.command(c, &ret),
        }
    }

    fn command(&mut self, c: Command, ret: &Type) -> Term {
        match c {
            Define(binding, c) => {
                if is_int(ret) {
                    self.pad(&binding);
                }
                Let(self.local(binding, ret), self.command(c, ret))
            }
            DefineRec(bindings, c) => {
                bindings.iter().for_each(|binding| self.pad(binding));
                let bindings: Vec<_> = bindings
                    .into_iter()
                    .map(|binding| self.local(binding, ret))
                    .collect();
                LetRec(bindings, self.command(c, ret))
            }
            Cut(rec!(e), k) => self.kont(k, e, ret),
            Jump(j, _) if self.padded.contains(j) => App(Var(j), Lit(0)),
            Jump(j, rec!(args)) => args.into_iter().fold(Var(j), App),
        }
    }

    fn kont(&mut self, k: Kont, hole: Fc::Term, ret: &Type) -> Term {
        match k {
            Ret() => hole,
            Push(rec!(arg), k) => self.kont(k, App(hole, arg), ret),
            Coerce(g, k) => self.kont(k, Cast(hole, g), ret),
            Match(branches) => Case(
                hole,
                branches
                    .into_iter()
                    .map(|Branch(pattern, c)| Alt(pattern, self.command(c, ret))),
            ),
        }
    }

    fn local(&mut self, binding: Binding, ret: &Type) -> Binding {
        let Cont(j, mut params, c) = &binding else {
            return self.binding(binding);
        };
        params.extend(
            self.padded
                .contains(j)
                .then(|| Bound(Name::fresh("_"), int())),
        );
        let ty = function_type(&params, ret.clone());
        Val(
            j,
            ty,
            params
                .into_iter()
                .rfold(self.command(c, ret), |body, param| Lam(param, body)),
        )
    }

    fn binding(&mut self, binding: Binding) -> Binding {
        match binding {
            Cont(..) => unreachable!("a join point is local"),
        }
    }

    fn pad(&mut self, binding: &Binding) {
        if let Cont(j, [], _) = binding {
            self.padded.insert(j);
        }
    }
}
