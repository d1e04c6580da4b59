//! The typing rules for objects and matches, and whether their clauses cover the type.

use std::collections::BTreeMap;

use pass_macros_core::prelude::*;
use rustc_hash::FxHashSet;

use super::declarations::{Instance, check_arity, xtor_noun};
use super::unify::{Shape, Ty};
use super::{Checker, Expected, Inferred};
use crate::Chirality::{self, Cns, Prd};
use crate::fun::decisions::{Head, Node, decide};
use crate::{FunO, Polarity};

#[matching(FunO => Inferred)]
impl Checker {
    /// The methods come out in the order of the declaration.
    pub(super) fn object(&mut self, methods: &[Clause], expected: Expected) -> Result<Term> {
        let instance = match methods.first() {
            Some(first) => first
                .span()
                .enter(|| self.instance_with(first.tag, Polarity::Codata, &[]))?,
            None => self.instance_for_empty_new(expected.ty)?,
        };
        self.expect(expected, instance.ty);
        let (mut checked, errors_before) = (BTreeMap::new(), self.errors.len());
        for method in methods {
            match self.method(method, &instance) {
                Ok(new) => {
                    if let Some(first) = checked.insert(self.types.position(method.tag), new) {
                        let error =
                            Diagnostic::new(format!("there are two clauses for `{}`", method.tag));
                        self.errors.push(
                            error
                                .at(method.span())
                                .related(first.span(), "the first is here"),
                        );
                    }
                }
                Err(error) => self.errors.push(error),
            }
        }
        let dtors = instance.declaration.xtors.iter().enumerate();
        let missing = dtors.filter(|(position, _)| !checked.contains_key(position));
        let missing: Vec<String> = missing.map(|(_, dtor)| dtor.tag.to_string()).collect();
        if !missing.is_empty()
            && (checked.len() == methods.len() || self.errors.len() == errors_before)
        {
            fail!(
                "{} of `{}`",
                no_clause_for(&missing),
                instance.declaration.name
            );
        }
        Ok(New(checked.into_values()))
    }

    fn method(&mut self, method: &Clause, instance: &Instance) -> Result<Method> {
        self.check_owner(method.tag, Polarity::Codata, instance.declaration.name)?;
        let dtor = self.types.xtor(instance, method.tag)?;
        check_arity(
            method.tag,
            dtor.params.len(),
            "parameter",
            method.params.len(),
        )?;
        let pairs = method.params.iter().zip(&dtor.params);
        let params: Vec<_> = pairs
            .map(|(&name, param)| self.bind(name, param.chirality, param.ty))
            .collect();
        let ty = dtor.result.expect("a destructor has a result");
        let reason = Some((dtor.span(), "the destructor is declared here"))
            .filter(|reason| reason.0 != Span::NONE);
        Ok(Method(
            method.tag,
            params,
            ty,
            self.term(method.body.clone(), Expected { ty, reason }),
        ))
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

    pub(super) fn case(
        &mut self,
        arms: &[Arm],
        scrutinee: Term,
        types: &[Type],
        expected: Expected,
    ) -> Result<Term> {
        let Some(first) = arms.first() else {
            fail!("a `case` needs at least one clause")
        };
        let subject = self.subject(arms, types)?;
        let scrutinee = self.term(scrutinee, subject);
        let later = self.after_branch(expected, first.body.span());
        let (mut checked, mut are_patterns_right) = (Vec::new(), true);
        for arm in arms {
            let errors_before = self.errors.len();
            let pattern = self.pattern(&arm.pattern, Prd, subject.ty);
            are_patterns_right &= self.errors.len() == errors_before;
            let body = self.term(
                arm.body.clone(),
                if checked.is_empty() { expected } else { later },
            );
            checked.push(Arm(pattern, body).at(arm.span()));
        }
        if are_patterns_right && !self.has_given_up() {
            self.check_coverage(&checked)?;
        }
        Ok(Match(scrutinee, subject.ty, expected.ty, checked))
    }

    /// The first pattern that can fail says which type a `case` is about.
    fn subject(&mut self, arms: &[Arm], types: &[Type]) -> Result<Expected> {
        for arm in arms {
            let ty = match arm.pattern {
                Built(tag, _) if self.types.owner(tag, Polarity::Data).is_ok() => {
                    self.instance_with(tag, Polarity::Data, types)?.ty
                }
                Number(_) => Ty::INT,
                _ => continue,
            };
            return Ok(Expected::because(
                ty,
                arm.pattern.span(),
                "this pattern has that type",
            ));
        }
        Ok(self.anything())
    }

    fn pattern(&mut self, pattern: &Pattern, chirality: Chirality, ty: Ty) -> Pattern {
        self.pattern_rule(pattern, chirality, ty)
            .unwrap_or_else(|error| {
                self.errors.push(error);
                // It is not known whether they are variables or covariables.
                self.doubtful.extend(pattern.binders());
                Any()
            })
    }

    fn pattern_rule(&mut self, pattern: &Pattern, chirality: Chirality, ty: Ty) -> Result<Pattern> {
        let expected = Expected { ty, reason: None };
        Ok(match pattern {
            Any => Any(),
            Bind(x) => Bind(self.bind(x, chirality, ty).name),
            _ if chirality == Cns => {
                fail!("this field is a covariable, which cannot be taken apart")
            }
            Number(n) => {
                self.expect(expected, Ty::INT);
                Number(n)
            }
            Built(tag, fields) => {
                if let Shape::Named(name, _) = self.types.unifier.shape(ty) {
                    self.check_owner(tag, Polarity::Data, name)?;
                }
                let instance = self.instance_with(tag, Polarity::Data, &[])?;
                self.expect(expected, instance.ty);
                let ctor = self.types.xtor(&instance, tag)?;
                let counted = check_arity(tag, ctor.params.len(), "parameter", fields.len());
                counted.map_err(|error| error.related(ctor.span(), "it is declared here"))?;
                let pairs = fields.iter().zip(&ctor.params);
                Built(
                    tag,
                    pairs.map(|(field, param)| self.pattern(field, param.chirality, param.ty)),
                )
            }
        })
    }

    fn check_coverage(&self, arms: &[Inferred::Arm]) -> Result<()> {
        let patterns: Vec<_> = arms.iter().map(|arm| arm.pattern.clone()).collect();
        let head = |ctor: &FunO::Xtor| Head::Tag(ctor.tag, ctor.params.len());
        let siblings = |tag| {
            self.types
                .owner(tag, Polarity::Data)
                .iter()
                .flat_map(|ty| &ty.xtors)
                .map(head)
                .collect()
        };
        let decisions = decide(&patterns, &siblings)?;
        let arm = |node: &Node| {
            if let Node::Arm(arm) = node {
                Some(*arm)
            } else {
                None
            }
        };
        let reached: FxHashSet<usize> = decisions.nodes.iter().filter_map(arm).collect();
        for (_, arm) in arms
            .iter()
            .enumerate()
            .filter(|(index, _)| !reached.contains(index))
        {
            let warning = Diagnostic::new("this clause is unreachable").at(arm.pattern.span());
            warning
                .label("the clauses before it take every value that it would")
                .warn();
        }
        if !decisions.missing.is_empty() {
            return Err(Diagnostic::new(no_clause_for(&decisions.missing))
                .help("add a clause, or end with `_ => …`"));
        }
        Ok(())
    }

    fn check_owner(&self, tag: Symbol, polarity: Polarity, name: Symbol) -> Result<()> {
        let owner = self.types.owner(tag, polarity)?.name;
        if owner != name {
            let message = format!(
                "`{tag}` is a {} of `{owner}`, not of `{name}`",
                xtor_noun(polarity)
            );
            return Err(Diagnostic::new(message));
        }
        Ok(())
    }

    /// An instance of the declaration that has `tag`.
    pub(super) fn instance_with(
        &mut self,
        tag: Symbol,
        polarity: Polarity,
        types: &[Type],
    ) -> Result<Instance> {
        let declaration = self.types.owner(tag, polarity)?;
        self.types.instance(declaration, types, &self.generics)
    }
}

fn no_clause_for(examples: &[String]) -> String {
    match examples {
        [only] => format!("there is no clause for `{only}`"),
        _ => format!("there are no clauses for `{}`", examples.join("`, `")),
    }
}
