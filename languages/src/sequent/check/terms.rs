//! Terms and arguments.

use pass_macros_core::prelude::*;

use super::{Checker, Style, agree, check_escape};
use crate::sequent::either::Either;
use crate::sequent::types::parameters_of;
use crate::sequent::{Tag, function_type, int, is_int, split_application};

/// Unboxed operands that are to be evaluated first, each with the name that stands in for it.
pub type Strict = Vec<(Name, Either::Term)>;

#[matching(Either)]
impl Checker {
    pub(super) fn term(&mut self, term: &Term, expected: &Type) -> Result<(Term, Type)> {
        let mut strict = Strict::new();
        let (checked, found) = match term {
            Var(x) => (term.clone(), self.type_of(x)?),
            Lit(_) => (term.clone(), int()),
            Prim(op, left, right) => {
                let left = self.operand(&left, &int(), &mut strict)?;
                (
                    Prim(op, left, self.operand(&right, &int(), &mut strict)?),
                    int(),
                )
            }
            Ctor(tag, args) => self.construction(tag, args, expected, &mut strict)?,
            Lam(param, body) => {
                let (param, result) = self.parameter(&param, expected)?;
                let (body, result) = self.term(&body, &result)?;
                (Lam(param.clone(), body), function_type(&[param], result))
            }
            Mu(ty, body) => self.computation(term.span(), &ty, &body, expected)?,
            App(..) => self.call(term, &mut strict)?,
            Cast(term, g) => {
                let (from, to) = self.context.coercion(&g)?;
                let (term, _) = self.cast_operand(&term, &from, &to)?;
                (Cast(term, g), to)
            }
            Let(binding, body) => {
                let binding = self.single(&binding)?;
                let (body, ty) = self.term(&body, expected)?;
                match binding {
                    Val(x, bound, value) if is_int(&bound) && !is_cheap(&value) => {
                        self.evaluate_first(&value, x, &mut strict)?;
                        (body, ty)
                    }
                    _ => (Let(binding, body), ty),
                }
            }
            LetRec(bindings, body) => {
                let bindings = self.group(&bindings)?;
                let (body, ty) = self.term(&body, expected)?;
                (LetRec(bindings, body), ty)
            }
            Case(_, []) => fail!("a `case` needs an alternative"),
            Case(subject, alts) => {
                let (subject, of) = self.term(&subject, &Unknown())?;
                let mut ty = expected.clone();
                let alts: Result<Vec<_>> =
                    alts.iter().map(|alt| self.alt(alt, &of, &mut ty)).collect();
                (Case(subject, alts?), ty)
            }
        };
        agree(expected, &found).map_err(|error| self.mismatch(error))?;
        let first = |body, (x, value)| Case(value, [Alt(Otherwise(Bound(x, int())), body)]);
        Ok((strict.into_iter().rfold(checked, first), found))
    }

    fn type_of(&self, x: Name) -> Result<Type> {
        if self.labels.contains_key(&x) {
            fail!("`{x}` is a join point, which only `jump` can use");
        }
        match self.context.binder(x)? {
            Bound(_, Unknown()) => {
                fail!("`{x}` needs a type annotation, since it is used before its definition ends")
            }
            Bound(_, Equal(..)) => fail!("`{x}` is a coercion; pass it as `~{x}`"),
            Bound(_, ty) => Ok(ty),
            Generic(_) => fail!("`{x}` is a type; pass it as `@{x}`"),
        }
    }

    fn alt(&mut self, Alt(pattern, body): &Alt, subject: &Type, result: &mut Type) -> Result<Alt> {
        let pattern = self.pattern(&pattern, subject, body.free_names())?;
        let (body, ty) = self.term(&body, result)?;
        check_escape(&pattern, &ty)?;
        *result = ty;
        Ok(Alt(pattern, body))
    }

    fn call(&mut self, term: &Term, strict: &mut Strict) -> Result<(Term, Type)> {
        let App(f, arg) = term else {
            return self.term(term, &Unknown());
        };
        let (f, function) = self.call(&f, strict)?;
        let (arg, result) = self.argument(&arg, &function, strict)?;
        Ok((App(f, arg), result))
    }

    /// Gives the rest of the function's type.
    pub(super) fn argument(
        &mut self,
        arg: &Arg,
        function: &Type,
        strict: &mut Strict,
    ) -> Result<(Arg, Type)> {
        Ok(match (function, arg) {
            (All(a, body), TypeArg(ty)) => {
                self.context.expect_kind(&ty, &a.kind)?;
                (arg.clone(), body.substitute(a.name, ty))
            }
            (Arrow(proved @ Equal(..), result), Proof(g)) => {
                let (from, to) = self.context.coercion(&g)?;
                agree(&proved, &Equal(from, to))?;
                (arg.clone(), result)
            }
            (Arrow(proved @ Equal(..), _), _) => {
                fail!("expected a coercion, written `~γ`, that proves `{proved}`")
            }
            (Arrow(from, result), Term(term)) => {
                (self.operand(&term, &from, strict)?.into(), result)
            }
            (Arrow(from, _), _) => fail!("expected a term of type `{from}`, found `{arg}`"),
            (All(..), _) => fail!("expected a type argument, written `@TYPE`, for `{function}`"),
            _ => fail!(
                "this argument is given to a term of type `{function}`, which is not a function"
            ),
        })
    }

    pub(super) fn arguments(
        &mut self,
        args: &[Arg],
        mut function: Type,
        strict: &mut Strict,
    ) -> Result<(Vec<Arg>, Type)> {
        let mut checked = Vec::new();
        for arg in args {
            let (arg, rest) = self.argument(arg, &function, strict)?;
            checked.push(arg);
            function = rest;
        }
        Ok((checked, function))
    }

    fn operand(&mut self, term: &Term, ty: &Type, strict: &mut Strict) -> Result<Term> {
        let (term, _) = self.term(term, ty)?;
        if !is_int(ty) || is_cheap(&term) {
            return Ok(term);
        }
        let x = Name::fresh("n");
        self.evaluate_first(&term, x, strict)?;
        Ok(Var(x))
    }

    pub(super) fn evaluate_first(
        &mut self,
        term: &Term,
        x: Name,
        strict: &mut Strict,
    ) -> Result<()> {
        if self.style == Style::Sequent {
            let error =
                Diagnostic::new("an `Int#` cannot be delayed, and this one may fail or take long");
            return Err(error.help("evaluate it first, as in `⟨… ‖ case of { n → … }⟩`"));
        }
        self.fill_in("a `case` that evaluates it first");
        strict.push((x, term.clone()));
        Ok(())
    }

    fn construction(
        &mut self,
        tag: Tag,
        mut args: Vec<Arg>,
        expected: &Type,
        strict: &mut Strict,
    ) -> Result<(Term, Type)> {
        let signature = self.context.signature(tag)?.clone();
        let given = args
            .iter()
            .take_while(|arg| matches!(arg, TypeArg(_)))
            .count();
        if given == signature.constructor.hidden.len() && !signature.universals.is_empty() {
            match split_application(&last_result(expected)) {
                Some((data, types)) if data == signature.data => {
                    self.fill_in("type arguments");
                    args.splice(0..0, types.into_iter().map(TypeArg));
                }
                _ if matches!(expected, All(..)) && args.is_empty() => {}
                _ if matches!(expected, Unknown()) => fail!(
                    "`{tag}` needs its type arguments here, written `@TYPE`, for `{}`",
                    signature.ty()
                ),
                _ => {
                    let data = signature.data;
                    let message = format!("expected `{expected}`, found a constructor of `{data}`");
                    return Err(self.mismatch(Diagnostic::new(message)));
                }
            }
        }
        let (mut args, ty) = self.arguments(&args, signature.ty(), strict)?;
        let params = parameters_of(&ty);
        if !params.is_empty() {
            self.fill_in("arguments");
        }
        args.extend(params.iter().map(argument_for));
        Ok((
            params
                .into_iter()
                .rfold(Ctor(tag, args), |body, param| Lam(param, body)),
            ty,
        ))
    }
}

/// Whether evaluating an `Int#` at once, or never, makes no difference.
#[matching(Either)]
pub fn is_cheap(term: &Term) -> bool {
    match term {
        Var(_) | Lit(_) => true,
        Prim(op, left, Lit(n)) => op.is_total(Some(n)) && is_cheap(&left),
        Prim(op, left, right) => op.is_total(None) && is_cheap(&left) && is_cheap(&right),
        _ => false,
    }
}

#[matching(Either)]
fn last_result(function: &Type) -> Type {
    match function {
        Arrow(_, to) => last_result(&to),
        _ => function.clone(),
    }
}

#[matching(Either)]
fn argument_for(param: &Binder) -> Arg {
    match param {
        Generic(a) => TypeArg(TypeVar(a.name)),
        Bound(c, Equal(..)) => Proof(CoVar(c)),
        Bound(x, _) => Var(x).into(),
    }
}
