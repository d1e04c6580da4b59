//! FunT's typing rules. Every type is written, so nothing is inferred.

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::Chirality::{Cns, Prd};
use crate::Type::{self, Int};
use crate::typing::{Context, covers, distinct, same, same_count};
use crate::{FunT, Polarity};

pub fn check(program: &FunT::Program) -> Result<()> {
    let (declarations, definitions) = (&program.declarations, &program.definitions);
    distinct(declarations.iter().map(|ty| (ty.name, ty.span())))?;
    distinct(definitions.iter().map(|def| (def.name, def.span())))?;
    let mut checker = Checker {
        types: declarations
            .iter()
            .map(|ty| (ty.name, ty.clone()))
            .collect(),
        definitions: definitions
            .iter()
            .map(|def| (def.name, def.clone()))
            .collect(),
        gamma: Context::default(),
    };
    for ty in declarations {
        checker.declaration(ty).map_err(|error| error.within(ty))?;
    }
    for def in definitions {
        let checked = checker.under(&def.params, &def.body, def.result);
        checked.map_err(|error| error.within(def))?;
    }
    let is_unknown = |ty: &&Type| **ty != Int && !checker.types.contains_key(ty);
    match program.descendants().find(is_unknown) {
        Some(ty) => fail!("`{ty}` is not a declared type"),
        None => Ok(()),
    }
}

struct Checker {
    types: FxHashMap<Type, FunT::Declaration>,
    definitions: FxHashMap<Label, FunT::Definition>,
    gamma: Context,
}

#[matching(FunT)]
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
            Let(x, of, value, body) => {
                self.term(&value, of)?;
                self.under(&[Param(x, Prd, of)], &body, ty)
            }
            Call(f, args) => match self.definitions.get(&f).cloned() {
                Some(def) => {
                    gives(def.result).and_then(|()| self.arguments(f.text(), &args, &def.params))
                }
                None => fail!("`{f}` is not defined"),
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
            self.declared_as(polarity, ty)?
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

    fn declared_as(&self, polarity: Polarity, ty: Type) -> Result<&Declaration> {
        let found = self
            .types
            .get(&ty)
            .filter(|found| found.polarity == polarity);
        found.ok_or_else(|| Diagnostic::new(format!("`{ty}` is not a {polarity} type")))
    }

    fn xtor(&self, polarity: Polarity, ty: Type, tag: Symbol) -> Result<Xtor> {
        let found = self
            .declared_as(polarity, ty)?
            .xtors
            .iter()
            .find(|xtor| xtor.tag == tag);
        found
            .cloned()
            .ok_or_else(|| Diagnostic::new(format!("`{ty}` has no `{tag}`")))
    }
}
