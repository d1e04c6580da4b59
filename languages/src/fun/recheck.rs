//! The typing rules of FunM and its fragments. Every type is written, so nothing is inferred.

use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use super::decisions::{Head, decide};
use crate::Chirality::{Cns, Prd};
use crate::Type::{self, Int};
use crate::conventions::main_label;
use crate::primitives::Primitives;
use crate::typing::{Context, Sort, covers, distinct, same, same_count};
use crate::{Ending, FunM, Polarity, TypeTable};

pub fn check(program: &FunM::Program) -> Result<()> {
    let (declarations, definitions) = (&program.declarations, &program.definitions);
    distinct(declarations.iter().map(|ty| (ty.name, ty.span())))?;
    distinct(definitions.iter().map(|def| (def.name, def.span())))?;
    let mut checker = Checker {
        types: declarations.iter().cloned().collect(),
        definitions: definitions
            .iter()
            .map(|def| (def.name, def.clone()))
            .collect(),
        primitives: Primitives::beside(definitions.iter().map(|def| def.name)),
        gamma: Context::default(),
        answer: Int,
    };
    if program.ending == Ending::Printed {
        let main = checker.definitions.get(&main_label());
        checker.answer = main.ok_or_else(crate::running::no_main)?.result;
    }
    for ty in declarations {
        checker.declaration(ty).map_err(|error| error.within(ty))?;
    }
    for def in definitions {
        let checked = checker.under(&def.params, &def.body, def.result);
        checked.map_err(|error| error.within(def))?;
    }
    let is_unknown = |ty: &&Type| {
        **ty != Int
            && checker.types.find(**ty).is_none()
            && checker.primitives.type_of(**ty).is_none()
    };
    match program.descendants().find(is_unknown) {
        Some(ty) => fail!("`{ty}` is not a declared type"),
        None => Ok(()),
    }
}

struct Checker {
    types: TypeTable<FunM::Declaration>,
    definitions: FxHashMap<Label, FunM::Definition>,
    primitives: Primitives,
    gamma: Context,
    /// The type of the program's result.
    answer: Type,
}

#[matching(FunM)]
impl Checker {
    fn declaration(&self, ty: &Declaration) -> Result<()> {
        let is_codata = ty.polarity == Polarity::Codata;
        if ty.name == Int {
            fail!("`i64` cannot be declared");
        }
        if ty
            .xtors
            .iter()
            .any(|xtor| xtor.result.is_some() != is_codata)
        {
            fail!("a destructor has a result, and a constructor has none");
        }
        distinct(ty.xtors.iter().map(|xtor| (xtor.tag, xtor.span())))
    }

    fn term(&mut self, t: &Term, ty: Type) -> Result<()> {
        self.rule(t, ty).map_err(|error| error.within(t))
    }

    fn rule(&mut self, t: &Term, ty: Type) -> Result<()> {
        let gives = |found| same("this term", (Prd, found), (Prd, ty));
        match t {
            Var(x) => self.gamma.expect(x, (Prd, ty)),
            Lit(_) => gives(Int),
            Op(_, left, right) => gives(Int).and_then(|()| self.all([(left, Int), (right, Int)])),
            If(_, left, right, then, otherwise) => {
                self.all([(left, Int), (right, Int), (then, ty), (otherwise, ty)])
            }
            Strict(_, of, ..) if self.types.declared_as(Polarity::Codata, of).is_ok() => {
                fail!("codata cannot be evaluated on its own")
            }
            Let(x, of, value, body) | Strict(x, of, value, body) => {
                self.term(&value, of)?;
                self.under(&[Param(x, Prd, of)], &body, ty)
            }
            Call(f, args) => match self.definitions.get(&f).cloned() {
                Some(def) => {
                    gives(def.result).and_then(|()| self.arguments(f.text(), &args, &def.params))
                }
                None => {
                    let value = |arg: &Argument| match arg {
                        Value(t, ty) => self.term(&t, ty).map(|()| ty),
                        Covariable(a, _) => fail!(
                            "`{f}` is not defined, and a primitive takes no label such as `{a}`"
                        ),
                    };
                    let types = args.iter().map(value).collect::<Result<Vec<_>>>()?;
                    self.primitives
                        .require(f)?
                        .instantiate(&types, ty)
                        .map(drop)
                }
            },
            Ctor(tag, args) => {
                self.arguments(tag, &args, &self.xtor(Polarity::Data, ty, tag)?.params)
            }
            Dtor(receiver, of, tag, args) => {
                let dtor = self.xtor(Polarity::Codata, of, tag)?;
                dtor.result.map_or(Ok(()), gives)?;
                self.term(&receiver, of)?;
                self.arguments(tag, &args, &dtor.params)
            }
            Case(scrutinee, of, clauses) => {
                self.term(&scrutinee, of)?;
                let heads = clauses
                    .iter()
                    .map(|clause| Xtor(clause.tag, clause.params.clone(), None));
                self.heads(Polarity::Data, of, heads.collect())?;
                clauses
                    .iter()
                    .try_for_each(|clause| self.under(&clause.params, &clause.body, ty))
            }
            Match(scrutinee, of, result, arms) => {
                gives(result).and_then(|()| self.term(&scrutinee, of))?;
                self.arms(of, result, &arms)
            }
            LabelC(a, body, answer) => {
                same("its body", (Prd, answer), (Prd, self.answer))?;
                self.under(&[Param(a, Cns, ty)], &body, answer)
            }
            New(methods) => {
                let heads = methods
                    .iter()
                    .map(|method| Xtor(method.tag, method.params.clone(), Some(method.result)));
                self.heads(Polarity::Codata, ty, heads.collect())?;
                methods
                    .iter()
                    .try_for_each(|method| self.under(&method.params, &method.body, method.result))
            }
            Label(a, body) => self.under(&[Param(a, Cns, ty)], &body, ty),
            Goto(a, value, of) => self
                .gamma
                .expect(a, (Cns, of))
                .and_then(|()| self.term(&value, of)),
            Print(_, value, next) => self.all([(value, Int), (next, ty)]),
            Exit(status) => self.term(&status, Int),
        }
    }

    fn arms(&mut self, of: Type, result: Type, arms: &[Arm]) -> Result<()> {
        let mut tested = FxHashMap::default();
        for arm in arms {
            let mut bound = Vec::new();
            self.pattern(&arm.pattern, (Prd, of), &mut bound, &mut tested)?;
            self.under(&bound, &arm.body, result)?;
        }
        let patterns: Vec<Pattern> = arms.iter().map(|arm| arm.pattern.clone()).collect();
        let head = |xtor: &Xtor| Head::Tag(xtor.tag, xtor.params.len());
        let siblings = |tag| {
            self.types
                .xtors(tested[&tag])
                .into_iter()
                .flatten()
                .map(head)
                .collect()
        };
        match decide(&patterns, &siblings)?.missing.first() {
            Some(example) => fail!("there is no clause for `{example}`"),
            None => Ok(()),
        }
    }

    /// Adds its variables to `bound`, and a type of each of its constructors to `tested`.
    fn pattern(
        &self,
        pattern: &Pattern,
        sort: Sort,
        bound: &mut Vec<FunM::Param>,
        tested: &mut FxHashMap<Symbol, Type>,
    ) -> Result<()> {
        match pattern {
            Any => {}
            Bind(x) => bound.push(Param(x, sort.0, sort.1)),
            Number(n) => same(n, (Prd, Int), sort)?,
            Built(tag, fields) => {
                same(tag, (Prd, sort.1), sort)?;
                let ctor = self.xtor(Polarity::Data, sort.1, tag)?;
                same_count(tag, fields.len(), ctor.params.len())?;
                tested.insert(tag, sort.1);
                for (field, param) in fields.iter().zip(&ctor.params) {
                    self.pattern(field, (param.chirality, param.ty), bound, tested)?;
                }
            }
        }
        Ok(())
    }

    fn all<const N: usize>(&mut self, terms: [(Term, Type); N]) -> Result<()> {
        terms.iter().try_for_each(|(t, ty)| self.term(t, *ty))
    }

    fn arguments(&mut self, taker: Symbol, args: &[Argument], params: &[Param]) -> Result<()> {
        same_count(taker, args.len(), params.len())?;
        args.iter()
            .zip(params)
            .try_for_each(|(arg, param)| match arg {
                Value(t, ty) => same(&t, (Prd, ty), (param.chirality, param.ty))
                    .and_then(|()| self.term(&t, ty)),
                Covariable(a, ty) => same(a, (Cns, ty), (param.chirality, param.ty))
                    .and_then(|()| self.gamma.expect(a, (Cns, ty))),
            })
    }

    /// The clauses' heads are the declaration's constructors or destructors.
    fn heads(&self, polarity: Polarity, ty: Type, heads: Vec<Xtor>) -> Result<()> {
        let tags = heads.iter().map(|head| (head.tag, head.span())).collect();
        covers(
            tags,
            self.types
                .declared_as(polarity, ty)?
                .xtors
                .iter()
                .map(|xtor| xtor.tag),
        )?;
        for head in heads {
            let declared = self.xtor(polarity, ty, head.tag)?;
            if !head.alpha_eq(&declared) {
                fail!("`{head}` is declared as `{declared}`");
            }
        }
        Ok(())
    }

    fn under(&mut self, params: &[Param], body: &Term, ty: Type) -> Result<()> {
        params
            .iter()
            .try_for_each(|param| self.gamma.bind(param.name, (param.chirality, param.ty)))?;
        self.term(body, ty)?;
        params
            .iter()
            .for_each(|param| self.gamma.unbind(param.name));
        Ok(())
    }

    fn xtor(&self, polarity: Polarity, ty: Type, tag: Symbol) -> Result<Xtor> {
        let found = self
            .types
            .declared_as(polarity, ty)?
            .xtors
            .iter()
            .find(|xtor| xtor.tag == tag);
        found
            .cloned()
            .ok_or_else(|| Diagnostic::new(format!("`{ty}` has no `{tag}`")))
    }
}
