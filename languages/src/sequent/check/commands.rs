//! Commands and continuations, with the exit analysis: a jump stays within the `μ` of its label.

use pass_macros_core::prelude::*;

use super::terms::{Strict, is_cheap};
use super::{Checker, Exit, agree, check_escape};
use crate::sequent::either::Either;
use crate::sequent::{function_type, is_int};

#[matching(Either)]
impl Checker {
    pub(super) fn computation(
        &mut self,
        span: Span,
        written: &Either::Type,
        body: &Command,
        expected: &Type,
    ) -> Result<(Term, Type)> {
        let ty = match written {
            Unknown() => {
                self.fill_in("a type");
                expected.clone()
            }
            _ => self
                .context
                .expect_result(written)
                .map(|()| written.clone())?,
        };
        self.exits += 1;
        let inner = Exit {
            number: self.exits,
            ty,
            span,
        };
        let outer = std::mem::replace(&mut self.exit, inner);
        let body = self.command(body);
        match (body?, std::mem::replace(&mut self.exit, outer).ty) {
            (_, Unknown()) => fail!("this never returns, so it needs a type: `μret : TYPE.`"),
            (body, ty) => Ok((Mu(ty.clone(), body), ty)),
        }
    }

    pub(super) fn command(&mut self, command: &Command) -> Result<Command> {
        Ok(match command {
            Define(binding, body) => {
                let binding = self.single(&binding)?;
                if let Val(x, ty, value) = &binding
                    && is_int(&ty)
                    && !is_cheap(&value)
                {
                    self.evaluate_first(&value, x, &mut Strict::new())?;
                }
                Define(binding, self.command(&body)?)
            }
            DefineRec(bindings, body) => DefineRec(self.group(&bindings)?, self.command(&body)?),
            Cut(term, k) => {
                let (term, ty) = match &k {
                    Ret() => self.term(&term, &self.exit.ty.clone())?,
                    Coerce(g, _) => {
                        let (from, to) = self.context.coercion(&g)?;
                        self.cast_operand(&term, &from, &to)?
                    }
                    _ => self.term(&term, &Unknown())?,
                };
                Cut(term, self.kont(&k, ty)?)
            }
            Jump(j, args) => {
                let Some((params, exit)) = self.labels.get(&j).cloned() else {
                    fail!("`{j}` is not a join point");
                };
                if exit != self.exit.number {
                    let error = Diagnostic::new(format!(
                        "this jump to `{j}` would leave the term that it stands in"
                    ));
                    return Err(
                        error.related(self.exit.span, "a term has no exit but its own `ret`")
                    );
                }
                if args.len() != params.len() {
                    fail!(
                        "this jump passes {} {}, but `{j}` takes {}",
                        args.len(),
                        if args.len() == 1 {
                            "argument"
                        } else {
                            "arguments"
                        },
                        params.len()
                    );
                }
                Jump(
                    j,
                    self.arguments(&args, function_type(&params, Unknown()), &mut Strict::new())?
                        .0,
                )
            }
        })
    }

    fn kont(&mut self, k: &Kont, input: Type) -> Result<Kont> {
        Ok(match k {
            Ret() => {
                agree(&self.exit.ty, &input)?;
                self.exit.ty = input;
                Ret()
            }
            Push(arg, k) => {
                let (arg, result) = self.argument(&arg, &input, &mut Strict::new())?;
                Push(arg, self.kont(&k, result)?)
            }
            Coerce(g, k) => {
                let (from, to) = self.context.coercion(&g)?;
                agree(&from, &input)?;
                Coerce(g, self.kont(&k, to)?)
            }
            Match([]) => fail!("a `case` needs an alternative"),
            Match(branches) => {
                let checked: Result<Vec<_>> = branches
                    .iter()
                    .map(|each| self.branch(each, &input))
                    .collect();
                Match(checked?)
            }
        })
    }

    fn branch(&mut self, Branch(pattern, body): &Branch, input: &Type) -> Result<Branch> {
        let (pattern, body) = (
            self.pattern(&pattern, input, body.free_names())?,
            self.command(&body)?,
        );
        check_escape(&pattern, &self.exit.ty)?;
        Ok(Branch(pattern, body))
    }
}
