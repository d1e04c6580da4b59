//! Whatever binds a name: parameters, patterns, values and join points.

use pass_macros_core::prelude::*;

use super::{Checker, agree, check_escape};
use crate::sequent::context::check_spelling;
use crate::sequent::either::Either;
use crate::sequent::{int, is_int, split_application};

#[matching(Either)]
impl Checker {
    /// Gives the rest of the type of the function that takes it.
    pub(super) fn parameter(&mut self, param: &Binder, function: &Type) -> Result<(Binder, Type)> {
        Ok(match (param, function) {
            (Bound(x, ty), Arrow(from, to)) => (self.variable(x, ty, from)?, to),
            (Bound(x, ty), Unknown()) => (self.variable(x, ty, Unknown())?, Unknown()),
            (Generic(a), All(b, _)) if a.kind != b.kind => {
                let (name, found, kind) = (a.name, &a.kind, &b.kind);
                let message = format!(
                    "expected a type parameter of kind `{kind}`, but `{name}` has kind `{found}`"
                );
                return Err(Diagnostic::new(message).help(format!("write `@({name} : {kind})`")));
            }
            (Generic(a), All(b, body)) => {
                self.context.bind_type(&a)?;
                (param.clone(), body.rename(b.name, a.name))
            }
            (Generic(a), Unknown()) => {
                self.context.bind_type(&a)?;
                (param.clone(), Unknown())
            }
            (Bound(..), All(b, _)) => fail!(
                "expected a type parameter such as `@{}`, for `{function}`",
                b.name
            ),
            (Generic(_), Arrow(from, _)) => {
                fail!("expected a parameter of type `{from}`, found a type parameter")
            }
            _ => fail!("expected `{function}`, found a function"),
        })
    }

    pub(super) fn parameters(
        &mut self,
        params: &[Binder],
        mut function: Type,
    ) -> Result<Vec<Binder>> {
        let mut checked = Vec::new();
        for param in params {
            let (param, rest) = self.parameter(param, &function)?;
            checked.push(param);
            function = rest;
        }
        Ok(checked)
    }

    fn variable(&mut self, x: Name, written: Type, expected: Type) -> Result<Binder> {
        check_spelling(x)?;
        let binder = match (&written, &expected) {
            (Unknown(), Unknown()) => {
                return Err(
                    Diagnostic::new(format!("the type of `{x}` is not known here"))
                        .help(format!("write `({x} : TYPE)`")),
                );
            }
            (Unknown(), _) => {
                self.fill_in("a type");
                Bound(x, expected)
            }
            _ => {
                self.context.expect_parameter(&written)?;
                agree(&expected, &written)?;
                Bound(x, written)
            }
        };
        self.context.bind(&binder);
        Ok(binder)
    }

    pub(super) fn pattern(
        &mut self,
        pattern: &Pattern,
        subject: &Type,
        used: NameSet,
    ) -> Result<Pattern> {
        Ok(match pattern {
            Number(n) => agree(subject, &int()).map(|()| Number(n))?,
            Otherwise(Bound(x, Unknown())) if !used.contains(x) => {
                check_spelling(x).map(|()| pattern.clone())?
            }
            Otherwise(param) => Otherwise(
                self.parameter(&param, &Arrow(subject.clone(), Unknown()))?
                    .0,
            ),
            Built(tag, params) => {
                let signature = self.context.signature(tag)?.clone();
                let Some((_, args)) =
                    split_application(subject).filter(|found| found.0 == signature.data)
                else {
                    fail!(
                        "`{tag}` is a constructor of `{}`, but the subject has type `{subject}`",
                        signature.data
                    );
                };
                let Constructor(hidden, _, fields) = &signature.constructor;
                if params.len() != hidden.len() + fields.len() {
                    let error = Diagnostic::new(format!(
                        "this pattern binds {} {}, but `{}` needs {}",
                        params.len(),
                        if params.len() == 1 { "name" } else { "names" },
                        signature.constructor,
                        hidden.len() + fields.len()
                    ));
                    return Err(match hidden.first() {
                        Some(a) => error.help(format!(
                            "hidden types come first, as in `{tag} @{} …`",
                            a.name
                        )),
                        None => error,
                    });
                }
                Built(tag, self.parameters(&params, signature.at(&args))?)
            }
        })
    }

    /// Brings its name into scope.
    pub(super) fn declare(&mut self, binding: &Binding) -> Result<()> {
        match binding {
            Val(x, ty, _) => {
                check_spelling(x)?;
                if !matches!(ty, Unknown()) {
                    self.context.expect_result(&ty)?;
                }
                self.context.bind(&Bound(x, ty));
            }
            Cont(j, params, _) => {
                let params = self.parameters(&params, Unknown())?;
                self.labels.insert(j, (params, self.exit.number));
            }
        }
        Ok(())
    }

    /// Checks what a declared name stands for.
    pub(super) fn define(&mut self, binding: &Binding) -> Result<Binding> {
        Ok(match binding {
            Val(x, written, value) => {
                let (value, ty) = self.term(&value, &written)?;
                if let Unknown() = written {
                    self.fill_in("a type");
                    self.context.bind(&Bound(x, ty.clone()));
                }
                Val(x, ty, value)
            }
            Cont(j, params, body) => {
                let body = self.command(&body)?;
                check_escape(&params, &self.exit.ty)?;
                Cont(j, params, body)
            }
        })
    }

    pub(super) fn single(&mut self, binding: &Binding) -> Result<Binding> {
        self.declare(binding)?;
        self.define(binding)
    }

    pub(super) fn group(&mut self, bindings: &[Binding]) -> Result<Vec<Binding>> {
        bindings
            .iter()
            .try_for_each(|binding| self.declare(binding))?;
        let checked = bindings.iter().map(|binding| match self.define(binding)? {
            Val(x, ty, _) if is_int(&ty) => Err(Diagnostic::new(format!(
                "`{x}` cannot be recursive, since its type is `{ty}`"
            ))
            .at(binding.span())),
            binding => Ok(binding),
        });
        checked.collect()
    }
}
