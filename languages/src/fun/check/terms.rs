//! The typing rules. Each term is checked against the type that its context expects, known or
//! not, so an error points at the innermost term that does not fit.

use pass_macros_core::prelude::*;

use super::declarations::check_arity;
use super::unify::{Shape, Ty};
use super::{Checker, Expected, Inferred};
use crate::Chirality::{self, Cns, Prd};
use crate::conventions::{APPLY, is_marked_unused, main_label};
use crate::{FunO, Polarity};

#[matching(FunO => Inferred)]
impl Checker {
    /// After an error, any term stands in.
    pub(super) fn term(&mut self, term: Term, expected: Expected) -> Term {
        if self.has_given_up() {
            return Lit(0);
        }
        self.rule(term, expected).unwrap_or_else(|error| {
            self.errors.push(error);
            Lit(0)
        })
    }

    fn rule(&mut self, term: Term, expected: Expected) -> Result<Term> {
        Ok(match term {
            Var(x) => {
                let ty = self.local(x, Prd)?;
                let errors_before = self.errors.len();
                self.expect(expected, ty);
                if self.errors.len() > errors_before && self.is_parameter_of_main(x) {
                    let help = "the parameters of `main` are integers from the command line";
                    let error = self.errors.pop().map(|error| error.help(help));
                    self.errors.extend(error);
                }
                Var(x)
            }
            Lit(n) => {
                self.expect(expected, Ty::INT);
                Lit(n)
            }
            Call(f, types, args) => self.call(f, &types, args, expected)?,
            Ctor(tag, args) => {
                let instance = self.instance_with(tag, Polarity::Data, &[])?;
                let ctor = self.types.xtor(&instance, tag)?;
                if args.is_empty() {
                    let counted = check_arity(tag, ctor.params.len(), "argument", 0);
                    counted
                        .map_err(|error| error.help(format!("they go in brackets: `{tag}(…)`")))?;
                }
                self.expect(expected, instance.ty);
                Ctor(tag, self.arguments(tag, &ctor, args)?)
            }
            New(methods) => self.object(&methods, expected)?,
            Case(scrutinee, types, arms) => self.case(&arms, scrutinee, &types, expected)?,
            Dtor(receiver, tag, types, args) => {
                let instance = self.instance_with(tag, Polarity::Codata, &types)?;
                let dtor = self.types.xtor(&instance, tag)?;
                let subject = match tag.as_str() {
                    APPLY => Expected::because(
                        instance.ty,
                        Span::NONE,
                        "only a function can be applied to an argument",
                    ),
                    _ => Expected::because(
                        instance.ty,
                        dtor.span(),
                        "the destructor belongs to that type",
                    ),
                };
                let receiver = self.term(receiver, subject);
                self.expect(expected, dtor.result.expect("a destructor has a result"));
                Dtor(
                    receiver,
                    instance.ty,
                    tag,
                    self.arguments(tag, &dtor, args)?,
                )
            }
            Op(op, left, right) => {
                self.expect(expected, Ty::INT);
                let operand = Expected::integer("arithmetic is on integers");
                Op(op, self.term(left, operand), self.term(right, operand))
            }
            If(test, left, right, then, otherwise) => {
                let operand = Expected::integer("only integers can be compared");
                let (left, right) = (self.term(left, operand), self.term(right, operand));
                let second = self.after_branch(expected, then.span());
                If(
                    test,
                    left,
                    right,
                    self.term(then, expected),
                    self.term(otherwise, second),
                )
            }
            Label(a, body) => {
                self.bind(a, Cns, expected.ty);
                Label(a, self.term(body, expected))
            }
            LabelC(a, body) => {
                self.bind(a, Cns, expected.ty);
                let result = Expected::because(
                    self.answer,
                    Span::NONE,
                    "`C` and `labelC` make this the result of `main`",
                );
                LabelC(a, self.term(body, result), self.answer)
            }
            Goto(a, value) => {
                let ty = self.local(a, Cns)?;
                Goto(
                    a,
                    self.term(
                        value,
                        Expected::because(ty, Span::NONE, "that is the type of the label"),
                    ),
                    ty,
                )
            }
            Exit(status) => {
                Exit(self.term(status, Expected::integer("an exit status is an integer")))
            }
            Let(x, ty, value, body) => {
                let bound = match ty {
                    Some(ty) => Expected::because(
                        self.annotation(&ty),
                        ty.span(),
                        "the type is declared here",
                    ),
                    None => self.anything(),
                };
                if self.is_paper && !is_marked_unused(x) {
                    self.undecided.push(bound.ty);
                }
                let value = self.term(value, bound);
                self.bind(x, Prd, bound.ty);
                Let(x, bound.ty, value, self.term(body, expected))
            }
            Print(output, value, next) => {
                let value = self.term(value, Expected::integer("only integers can be printed"));
                Print(output, value, self.term(next, expected))
            }
        })
    }

    /// What later branches must be. Call it before the first is checked.
    pub(super) fn after_branch(&mut self, expected: Expected, first: Span) -> Expected {
        match self.types.unifier.shape(expected.ty) {
            Shape::Unknown => {
                Expected::because(expected.ty, first, "an earlier branch has that type")
            }
            _ => expected,
        }
    }

    fn call(
        &mut self,
        f: Label,
        types: &[Type],
        args: Vec<Term>,
        expected: Expected,
    ) -> Result<Term> {
        let signature = self.instantiate(f)?;
        if !types.is_empty() {
            check_arity(
                f.text(),
                signature.generics.len(),
                "type argument",
                types.len(),
            )?;
        }
        for (written, &ty) in types.iter().zip(&signature.generics) {
            let found = self.annotation(written);
            written
                .span()
                .enter(|| self.expect(Expected { ty, reason: None }, found));
        }
        self.expect(expected, signature.result);
        let callee = Xtor(f.text(), signature.params, None).at(signature.source.span());
        let types = signature.generics.into_iter().chain([signature.result]);
        Ok(Call(f, types, self.arguments(f.text(), &callee, args)?))
    }

    fn arguments(
        &mut self,
        owner: Symbol,
        callee: &Inferred::Xtor,
        args: Vec<Term>,
    ) -> Result<Vec<Argument>> {
        let counted = check_arity(owner, callee.params.len(), "argument", args.len());
        counted.map_err(|error| error.related(callee.span(), "it is declared here"))?;
        let pairs = args.into_iter().zip(&callee.params);
        pairs
            .map(|(arg, param)| self.argument(arg, param))
            .collect()
    }

    fn argument(&mut self, arg: Term, param: &Inferred::Param) -> Result<Argument> {
        let reason = Some((param.span(), "that is the type of this parameter"))
            .filter(|reason| reason.0 != Span::NONE);
        let expected = Expected {
            ty: param.ty,
            reason,
        };
        match arg {
            Var(a) if param.chirality == Cns => {
                let ty = self.local(a, Cns)?;
                self.expect(expected, ty);
                Ok(Covariable(a, ty))
            }
            _ if param.chirality == Prd => Ok(Value(self.term(arg, expected), param.ty)),
            _ => fail!(
                "expected a covariable for the `cns` parameter `{}`, found a term",
                param.name
            ),
        }
    }

    fn is_parameter_of_main(&self, x: Name) -> bool {
        let main = self.signatures.get(&main_label());
        main.is_some_and(|main| main.params.binders().contains(&x))
    }

    fn local(&mut self, name: Name, wanted: Chirality) -> Result<Ty> {
        match self.locals.get(&name) {
            Some(&(chirality, ty)) if chirality == wanted => Ok(ty),
            Some((Prd, _)) => Err(Diagnostic::new(format!(
                "expected a covariable, found the variable `{name}`"
            ))
            .help(
                "a covariable is bound by `label`, or is a parameter that has `cns` or follows `;`",
            )),
            Some((Cns, _)) => Err(Diagnostic::new(format!(
                "expected a term, found the covariable `{name}`"
            ))
            .help(format!("to jump to it, write `goto {name} (…)`"))),
            None if self.doubtful.contains(&name) => Ok(self.types.unifier.unknown()),
            None => fail!("`{name}` is not in scope"),
        }
    }
}
