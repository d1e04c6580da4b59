//! What the simplifier knows of variables, and what it does with that.

use cutpass_languages::Seq;
use cutpass_languages::sequent::rewriting::{argument_for, bind, call_stack, is_trivial, weight};
use cutpass_languages::sequent::{function_type, int, is_int, split_application, type_arguments};
use pass_macros_core::prelude::*;

use super::SimplifySeq;

/// The most terms and commands in a value that is copied.
const SMALL: usize = 60;
/// The most in a function that moves to its only call. Each move simplifies it again, which along a
/// chain of calls would take quadratic time.
const MOVABLE: usize = 400;
/// The most nodes in a type or a coercion that is substituted for free.
const SMALL_TYPE: usize = 50;

#[derive(Clone)]
pub struct Known {
    /// `None` if it is only known to be evaluated.
    value: Option<Seq::Term>,
    /// What a copy takes from the fuel; `None` if there is to be no copy.
    cost: Option<usize>,
    /// The first copy then takes the original's place.
    is_used_once: bool,
}

impl Known {
    pub const EVALUATED: Known = Known {
        value: None,
        cost: None,
        is_used_once: false,
    };
}

#[matching(Seq)]
impl SimplifySeq {
    /// A term may be simplified twice, and what was known the first time is then out of date.
    pub(super) fn declare(&mut self, binding: &Binding) {
        match binding {
            Val(x, ty, _) => {
                self.context.bind(&Bound(x, ty));
                self.known.remove(&x);
            }
            Cont(j, ..) => drop(self.small_joins.remove(&j)),
        }
    }

    pub(super) fn learn(&mut self, binding: &Binding, is_recursive: bool, is_used_once: bool) {
        let Val(x, _, v) = binding else { return };
        if is_work_free(&v) && (!is_recursive || matches!(v, Lam(..) | Ctor(..))) {
            let may_copy = !is_recursive || matches!(v, Ctor(..));
            let weight = weight(&v);
            let cost = Some(weight).filter(|&weight| may_copy && weight <= SMALL);
            self.known.insert(
                x,
                Known {
                    value: Some(v),
                    cost,
                    is_used_once: is_used_once && !is_recursive && weight <= MOVABLE,
                },
            );
        }
    }

    /// The binding of a simplified `v`.
    pub(super) fn introduce(&mut self, x: Name, ty: Type, v: Term, is_used_once: bool) -> Binding {
        let ty = if let Unknown() = ty {
            self.type_of(&v)
        } else {
            ty
        };
        let binding = Val(x, ty, v);
        self.declare(&binding);
        self.learn(&binding, false, is_used_once);
        binding
    }

    fn type_of(&self, v: &Term) -> Type {
        match v {
            Var(x) => self.context.type_of(x).unwrap_or(Unknown()),
            Lit(_) | Prim(..) => int(),
            Ctor(tag, args) => self
                .context
                .built_by(tag, &type_arguments(&args))
                .unwrap_or(Unknown()),
            Lam(param, body) => function_type(&[param], self.type_of(&body)),
            Mu(ty, _) => ty,
        }
    }

    pub(super) fn value_of(&self, x: Name) -> Option<Term> {
        self.known.get(&x)?.value.clone()
    }

    /// What holds of `x` where it has matched.
    pub(super) fn fact(&self, x: Name, pattern: &Pattern) -> Known {
        let value = match pattern {
            Number(n) => Lit(n),
            Built(tag, params)
                if let Some((_, types)) = split_application(&self.type_of(&Var(x))) =>
            {
                Ctor(
                    tag,
                    types
                        .into_iter()
                        .map(TypeArg)
                        .chain(params.iter().map(argument_for)),
                )
            }
            _ => return Known::EVALUATED,
        };
        Known {
            value: Some(value),
            cost: Some(1),
            is_used_once: false,
        }
    }

    /// A copy of the value of `x`, if it would meet `k` in a reduction.
    pub(super) fn unfolding(&mut self, x: Name, k: &Kont) -> Option<Term> {
        let value = self.value_of(x)?;
        let pays = match (&value, k) {
            _ if is_trivial(&value) => true,
            (Lam(..), Push(..) | Coerce(_, Push(..))) | (Ctor(..), Coerce(_, Match(_))) => true,
            (Mu(..), _) => !matches!(k, Ret()),
            _ => false,
        };
        pays.then(|| self.copy(x))?
    }

    fn copy(&mut self, x: Name) -> Option<Term> {
        let known = self.known.get_mut(&x)?;
        if !std::mem::take(&mut known.is_used_once) {
            self.fuel = self.fuel.checked_sub(known.cost?)?;
        }
        known.value.as_ref().map(Syntax::freshen)
    }

    /// Each copy may double a type or a coercion, though they weigh nothing.
    pub(super) fn pay_for(&mut self, args: &[Arg]) {
        let erased = args.iter().filter(|arg| !matches!(arg, Term(_)));
        let excess: usize = erased
            .map(|arg| arg.size().saturating_sub(SMALL_TYPE))
            .sum();
        self.fuel = self.fuel.saturating_sub(excess);
    }

    /// The branch that the subject is known to take.
    pub(super) fn select(&mut self, subject: &Term, branches: &[Branch]) -> Option<Command> {
        let value = if let Var(x) = subject {
            self.value_of(x)
        } else {
            Some(subject.clone())
        };
        for Branch(pattern, c) in branches {
            match (pattern, &value) {
                (Number(m), Some(Lit(n))) if m == n => return Some(c),
                (Built(wanted, params), Some(Ctor(tag, _))) if wanted == tag => {
                    let built = if let Var(x) = subject {
                        self.copy(x)?
                    } else {
                        subject.clone()
                    };
                    let Ctor(_, args) = built else { return None };
                    self.pay_for(&args);
                    return Some(bind(&params, &args[args.len() - params.len()..], c));
                }
                (Number(_), Some(Lit(_))) | (Built(..), Some(Ctor(..))) => {}
                (Otherwise(param), _) if self.is_evaluated(subject) => {
                    return Some(bind(&[param], &[subject.clone().into()], c));
                }
                _ => return None,
            }
        }
        None
    }

    /// Whether forcing it can neither fail nor take long.
    fn is_evaluated(&self, v: &Term) -> bool {
        match v {
            Var(x) if let Some(known) = self.known.get(&x) => {
                !matches!(&known.value, Some(Var(_) | Mu(..)))
            }
            Var(_) => is_int(&self.type_of(v)),
            Prim(op, _, Lit(n)) => op.is_total(Some(n)),
            Prim(op, ..) => op.is_total(None),
            Lit(_) | Lam(..) | Ctor(..) => true,
            Mu(..) => false,
        }
    }

    /// A `case` can tell a function from a term that never becomes one, so `f` must be known.
    pub(super) fn eta(&self, function: Term) -> Term {
        let (params, Mu(_, Cut(Var(f), k))) = parameters(&function) else {
            return function;
        };
        let (args, rest) = call_stack(k, usize::MAX);
        let arity = self
            .value_of(f)
            .map_or(0, |value| parameters(&value).0.len());
        let is_passed_on = matches!(rest, Ret()) && params.iter().map(argument_for).eq(args);
        if is_passed_on && params.len() <= arity {
            Var(f)
        } else {
            function
        }
    }
}

#[matching(Seq)]
fn parameters(function: &Term) -> (Vec<Binder>, Term) {
    let (mut params, mut body) = (Vec::new(), function.clone());
    while let Lam(param, inner) = &body {
        params.push(param);
        body = inner;
    }
    (params, body)
}

/// Whether a copy of it repeats no more than an allocation.
#[matching(Seq)]
pub fn is_work_free(v: &Term) -> bool {
    match v {
        Var(_) | Lit(_) | Lam(..) => true,
        Ctor(_, args) => args
            .iter()
            .all(|arg| !matches!(arg, Term(field) if !is_work_free(&field))),
        Mu(_, Cut(v, Coerce(_, Ret()))) => is_work_free(&v),
        Prim(..) | Mu(..) => false,
    }
}
