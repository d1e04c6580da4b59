//! The optimised translation from Fun to Core (section 4.2). `⟦t⟧c` is `⟨⟦t⟧ | c⟩`
//! with its administrative redexes reduced.
//!
//! ```text
//! ⟦x⟧ = x     ⟦n⟧ = n     ⟦K σ⟧ = K ⟦σ⟧
//! ⟦new { D Γ ⇒ t }⟧     = cocase { D Γ, α ⇒ ⟦t⟧α }
//! ⟦label α { t }⟧       = μα.⟦t⟧α
//! ⟦t⟧                   = μα.⟦t⟧α                      for any other term
//!
//! ⟦t₁ ⊙ t₂⟧c            = ⊙(⟦t₁⟧, ⟦t₂⟧; c)
//! ⟦if t₁ ≶ t₂ t₃ t₄⟧α   = if ⟦t₁⟧ ≶ ⟦t₂⟧ ⟦t₃⟧α ⟦t₄⟧α
//! ⟦let x = t₁; t₂⟧c     = ⟨⟦t₁⟧ | μ̃x.⟦t₂⟧c⟩            if t₁ is codata
//! ⟦let x = t₁; t₂⟧c     = ⟦t₁⟧(μ̃x.⟦t₂⟧c)
//! ⟦f σ⟧c                = f(⟦σ⟧, c)
//! ⟦t.case { K Γ ⇒ u }⟧c = ⟦t⟧(case { K Γ ⇒ ⟦u⟧c })     if c is a covariable or is not copied
//! ⟦t.D σ⟧c              = ⟦t⟧(D(⟦σ⟧, c))               if σ are values
//! ⟦t.D σ⟧c              = ⟨⟦t⟧ | D(⟦σ⟧, c)⟩
//! ⟦goto α (t)⟧c         = ⟦t⟧α
//! ⟦print(t₁); t₂⟧c      = print(⟦t₁⟧); ⟦t₂⟧c
//! ⟦exit t⟧c             = done ⟦t⟧
//! ⟦t⟧c                  = ⟨⟦t⟧ | c⟩                    for any other term
//! ```
//!
//! The last rule also binds a consumer that two branches would otherwise copy.
//! Moving `c` under a binder is sound because names are unique.

use cutpass_languages::Type::{self, Int};
use cutpass_languages::{Core, Declarations, FunT, returning};
use pass_macros_core::prelude::*;

/// The optimised translation from Fun to Core.
#[derive(Clone, Default)]
pub struct TranslateToCore {
    types: Declarations,
}

/// Translates Fun to Core without administrative redexes.
#[pass(FunT => Core)]
impl TranslateToCore {
    fn program(&mut self, program: Program) -> Program {
        self.types = self
            .each_declaration(&program.declarations)
            .into_iter()
            .collect();
        let definitions = self.each_definition(&program.definitions);
        Program(self.types.iter(), definitions)
    }

    fn xtor(&mut self, xtor: Xtor) -> Xtor {
        match xtor {
            Xtor(tag, rec!(params), None) => Xtor(tag, params),
            Xtor(tag, rec!(params), Some(ty)) => Xtor(tag, returning(params, ty).0),
        }
    }

    fn definition(&mut self, def: Definition) -> Definition {
        let Definition(name, params, ty, body) = def;
        let (params, a) = returning(self.each_param(&params), ty);
        Definition(name, params, self.cut(body, ty, Covar(a)))
    }

    fn method(&mut self, method: Method) -> Clause {
        let Method(tag, params, ty, body) = method;
        let (params, a) = returning(self.each_param(&params), ty);
        Clause(tag, params, self.cut(body, ty, Covar(a)))
    }

    fn clause(&mut self, clause: Clause, ty: Type, c: Core::Consumer) -> Clause {
        match clause {
            Clause(tag, rec!(params), body) => Clause(tag, params, self.cut(body, ty, c)),
        }
    }

    fn argument(&mut self, argument: Argument) -> Argument {
        match argument {
            Value(t, ty) => Prd(self.term(t, ty), ty),
            Covariable(a, ty) => Cns(Covar(a), ty),
        }
    }

    /// ⟦t⟧, for a term of type `ty`.
    pub fn term(&mut self, t: Term, ty: Type) -> Producer {
        match t {
            New(rec!(methods)) => Cocase(methods),
            Label(a, t) => Mu(a, self.cut(t, ty, Covar(a))),
            Op(..) | If(..) | Let(..) | Call(..) | Case(..) | Dtor(..) | Goto(..) | Print(..)
            | Exit(..) => {
                let a = Name::fresh("α");
                Mu(a, self.cut(t, ty, Covar(a)))
            }
        }
    }

    /// ⟦t⟧c
    fn cut(&mut self, t: Term, ty: Type, c: Consumer) -> Statement {
        let can_copy = matches!(c, Covar(_));
        match t {
            Op(op, t1, t2) => Op(op, self.term(t1, Int), self.term(t2, Int), c),
            If(test, t1, t2, t3, t4) if can_copy => {
                let (p1, p2) = (self.term(t1, Int), self.term(t2, Int));
                If(
                    test,
                    p1,
                    p2,
                    self.cut(t3, ty, c.clone()),
                    self.cut(t4, ty, c),
                )
            }
            Let(x, of, t1, t2) if self.types.is_codata(of) => {
                Cut(self.term(t1, of), of, MuTilde(x, self.cut(t2, ty, c)))
            }
            Let(x, of, t1, t2) => {
                let rest = MuTilde(x, self.cut(t2, ty, c));
                self.cut(t1, of, rest)
            }
            Call(f, rec!(args)) => Call(f, args.into_iter().chain([Cns(c, ty)])),
            Case(t, of, clauses) if can_copy || clauses.len() == 1 => {
                let case = Case(self.each_clause(&clauses, ty, c));
                self.cut(t, of, case)
            }
            Dtor(t, of, tag, args) => {
                let dtor = Dtor(
                    tag,
                    self.each_argument(&args).into_iter().chain([Cns(c, ty)]),
                );
                if args.iter().all(|argument| self.is_value(argument)) {
                    self.cut(t, of, dtor)
                } else {
                    Cut(self.term(t, of), of, dtor)
                }
            }
            Goto(a, t, of) => self.cut(t, of, Covar(a)),
            Print(output, t1, t2) => Print(output, self.term(t1, Int), self.cut(t2, ty, c)),
            Exit(t) => Done(self.term(t, Int)),
            _ => Cut(self.term(t, ty), ty, c),
        }
    }

    /// Whether passing it runs nothing, so that it may move past the receiver.
    fn is_value(&self, argument: &Argument) -> bool {
        match argument {
            Covariable(..) | Value(Var(_) | Lit(_), _) => true,
            Value(Ctor(_, args), _) => args.iter().all(|argument| self.is_value(argument)),
            Value(_, ty) => self.types.is_codata(ty),
        }
    }
}
