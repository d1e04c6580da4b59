//! The typing rules. Each term is checked against the type that its context expects, known or
//! not, so an error points at the innermost term that does not fit.

use std::collections::BTreeMap;

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::Inferred;
use super::coverage::check_coverage;
use super::declarations::{Instance, TypeArguments, Types, check_arity};
use super::unify::{Shape, Ty};
use crate::{Chirality, Fun, Polarity};

/// Checks the definitions, which may call each other in any order.
pub fn elaborate(
    definitions: &[Fun::Definition],
    types: &mut Types,
) -> Result<Vec<Inferred::Definition>> {
    let mut checker = Checker {
        types,
        signatures: FxHashMap::default(),
        locals: FxHashMap::default(),
    };
    for definition in definitions {
        checker.declare(definition)?;
    }
    definitions
        .iter()
        .map(|each| checker.definition(each))
        .collect()
}

#[derive(Clone)]
struct Signature {
    params: Vec<Inferred::Param>,
    result: Ty,
}

struct Checker<'a> {
    types: &'a mut Types,
    signatures: FxHashMap<Label, Signature>,
    /// Names are unique, so none has to be removed when its scope ends.
    locals: FxHashMap<Name, (Chirality, Ty)>,
}

#[matching(Fun => Inferred)]
impl Checker<'_> {
    fn declare(&mut self, definition: &Definition) -> Result<()> {
        let mut params = Vec::new();
        for param in &definition.params {
            let ty = self.annotation(&param.ty)?;
            params.push(self.bind(param.name, param.chirality, ty).at(param.span()));
        }
        let result = self.annotation(&definition.result)?;
        self.signatures
            .insert(definition.name, Signature { params, result });
        Ok(())
    }

    fn definition(&mut self, definition: &Definition) -> Result<Definition> {
        let Signature { params, result } = self.signature(definition.name)?;
        let body = self.term(definition.body.clone(), result)?;
        Ok(Definition(definition.name, params, result, body))
    }

    fn term(&mut self, term: Term, expected: Ty) -> Result<Term> {
        Ok(match term {
            Var(x) => {
                let ty = self.local(x, Chirality::Prd)?;
                self.unify(expected, ty)?;
                Var(x)
            }
            Lit(n) => {
                self.unify(expected, Ty::INT)?;
                Lit(n)
            }
            Call(f, args) => {
                let Signature { params, result } = self.signature(f)?;
                self.unify(expected, result)?;
                Call(f, self.arguments(f.text(), args, &params)?)
            }
            Ctor(tag, args) => {
                let instance = self.instance_with(tag, Polarity::Data, &[])?;
                self.unify(expected, instance.ty)?;
                let ctor = self.types.xtor(&instance, tag)?;
                Ctor(tag, self.arguments(tag, args, &ctor.params)?)
            }
            New(methods) => {
                let instance = match methods.first() {
                    Some(first) => self.instance_for(first, Polarity::Codata, &[])?,
                    None => self.instance_for_empty_new(expected)?,
                };
                self.unify(expected, instance.ty)?;
                New(self.clauses(&instance, &methods, Self::method)?)
            }
            Case(_, _, []) => fail!("a `case` needs at least one clause"),
            Case(scrutinee, types, clauses) => {
                let instance = self.instance_for(&clauses[0], Polarity::Data, &types)?;
                let scrutinee = self.term(scrutinee, instance.ty)?;
                let clauses = self.clauses(&instance, &clauses, |this, clause, ctor| {
                    this.clause(clause, ctor, expected)
                })?;
                Case(scrutinee, instance.ty, clauses)
            }
            Dtor(receiver, tag, types, args) => {
                let instance = self.instance_with(tag, Polarity::Codata, &types)?;
                let receiver = self.term(receiver, instance.ty)?;
                let dtor = self.types.xtor(&instance, tag)?;
                self.unify(expected, result_of(&dtor))?;
                Dtor(
                    receiver,
                    instance.ty,
                    tag,
                    self.arguments(tag, args, &dtor.params)?,
                )
            }
            Op(op, left, right) => {
                self.unify(expected, Ty::INT)?;
                Op(op, self.term(left, Ty::INT)?, self.term(right, Ty::INT)?)
            }
            If(test, left, right, then, otherwise) => If(
                test,
                self.term(left, Ty::INT)?,
                self.term(right, Ty::INT)?,
                self.term(then, expected)?,
                self.term(otherwise, expected)?,
            ),
            Label(a, body) => {
                self.bind(a, Chirality::Cns, expected);
                Label(a, self.term(body, expected)?)
            }
            Goto(a, value) => {
                let ty = self.local(a, Chirality::Cns)?;
                Goto(a, self.term(value, ty)?, ty)
            }
            Exit(status) => Exit(self.term(status, Ty::INT)?),
            Let(x, ty, value, body) => {
                let ty = match ty {
                    Some(ty) => self.annotation(&ty)?,
                    None => self.types.unifier.fresh(Shape::Unknown),
                };
                let value = self.term(value, ty)?;
                self.bind(x, Chirality::Prd, ty);
                Let(x, ty, value, self.term(body, expected)?)
            }
            Print(output, value, next) => Print(
                output,
                self.term(value, Ty::INT)?,
                self.term(next, expected)?,
            ),
        })
    }

    fn arguments(
        &mut self,
        owner: Symbol,
        args: Vec<Term>,
        params: &[Inferred::Param],
    ) -> Result<Vec<Argument>> {
        check_arity(owner, params.len(), "argument", args.len())?;
        let pairs = args.into_iter().zip(params);
        pairs
            .map(|(arg, param)| self.argument(arg, param))
            .collect()
    }

    fn argument(&mut self, arg: Term, param: &Inferred::Param) -> Result<Argument> {
        match arg {
            _ if param.chirality == Chirality::Prd => {
                Ok(Value(self.term(arg, param.ty)?, param.ty))
            }
            Var(a) => {
                let ty = self.local(a, Chirality::Cns)?;
                self.unify(param.ty, ty)?;
                Ok(Covariable(a, ty))
            }
            _ => fail!(
                "expected a covariable for the `cns` parameter `{}`, found a term",
                param.name
            ),
        }
    }

    /// Checks the clauses as they are written, and gives them in the order of the declaration.
    fn clauses<T>(
        &mut self,
        instance: &Instance,
        clauses: &[Clause],
        mut check: impl FnMut(&mut Self, &Clause, Inferred::Xtor) -> Result<T>,
    ) -> Result<Vec<T>> {
        check_coverage(self.types, &instance.declaration, clauses)?;
        let mut checked = BTreeMap::new();
        for clause in clauses {
            let xtor = self.types.xtor(instance, clause.tag)?;
            checked.insert(self.types.position(clause.tag), check(self, clause, xtor)?);
        }
        Ok(checked.into_values().collect())
    }

    fn clause(&mut self, clause: &Clause, ctor: Inferred::Xtor, expected: Ty) -> Result<Clause> {
        let params = self.bind_params(clause, &ctor)?;
        Ok(Clause(
            clause.tag,
            params,
            self.term(clause.body.clone(), expected)?,
        ))
    }

    fn method(&mut self, method: &Clause, dtor: Inferred::Xtor) -> Result<Method> {
        let (params, result) = (self.bind_params(method, &dtor)?, result_of(&dtor));
        Ok(Method(
            method.tag,
            params,
            result,
            self.term(method.body.clone(), result)?,
        ))
    }

    fn bind_params(&mut self, clause: &Clause, xtor: &Inferred::Xtor) -> Result<Vec<Param>> {
        check_arity(
            clause.tag,
            xtor.params.len(),
            "parameter",
            clause.params.len(),
        )?;
        let pairs = clause.params.iter().zip(&xtor.params);
        Ok(pairs
            .map(|(&name, param)| self.bind(name, param.chirality, param.ty))
            .collect())
    }

    /// An instance of the declaration that has `tag`.
    fn instance_with(
        &mut self,
        tag: Symbol,
        polarity: Polarity,
        types: &[Type],
    ) -> Result<Instance> {
        let declaration = self.types.owner(tag, polarity)?;
        self.types.instance(declaration, types)
    }

    /// The first clause says which type a `case` or a `new` is about.
    fn instance_for(
        &mut self,
        first: &Clause,
        polarity: Polarity,
        types: &[Type],
    ) -> Result<Instance> {
        self.instance_with(first.tag, polarity, types)
    }

    /// Only its context can say which type a `new` without clauses has.
    fn instance_for_empty_new(&mut self, expected: Ty) -> Result<Instance> {
        match self.types.unifier.shape(expected) {
            Shape::Named(name, args)
                if self.types.declarations[&name].polarity == Polarity::Codata =>
            {
                Ok(self.types.apply(name, args))
            }
            Shape::Unknown => Err(Diagnostic::new("the type of this empty `new` is not known")
                .help("bind it with a `let` that states its type")),
            _ => fail!(
                "expected type `{}`, found a `new`",
                self.types.unifier.show(expected)
            ),
        }
    }
}

impl Checker<'_> {
    fn unify(&mut self, expected: Ty, found: Ty) -> Result<()> {
        self.types.unifier.unify(expected, found)
    }

    fn annotation(&mut self, ty: &Fun::Type) -> Result<Ty> {
        self.types.read(ty, &TypeArguments::default())
    }

    fn signature(&self, f: Label) -> Result<Signature> {
        let unknown = || Diagnostic::new(format!("there is no definition `{f}`"));
        self.signatures.get(&f).cloned().ok_or_else(unknown)
    }

    fn bind(&mut self, name: Name, chirality: Chirality, ty: Ty) -> Inferred::Param {
        self.locals.insert(name, (chirality, ty));
        Inferred::Param(name, chirality, ty)
    }

    fn local(&self, name: Name, wanted: Chirality) -> Result<Ty> {
        match self.locals.get(&name) {
            Some(&(chirality, ty)) if chirality == wanted => Ok(ty),
            Some((Chirality::Prd, _)) => Err(Diagnostic::new(format!(
                "expected a covariable, found the variable `{name}`"
            ))
            .help("a covariable is bound by `label`, or is a `cns` parameter")),
            Some((Chirality::Cns, _)) => Err(Diagnostic::new(format!(
                "expected a term, found the covariable `{name}`"
            ))
            .help(format!("to jump to it, write `goto {name} (…)`"))),
            None => fail!("`{name}` is not in scope"),
        }
    }
}

fn result_of(dtor: &Inferred::Xtor) -> Ty {
    dtor.result.expect("a destructor has a result")
}
