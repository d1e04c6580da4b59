//! Contification (section 5): a function that is only ever called last, with one number of
//! arguments, is a join point.
//!
//! ```text
//! let f = λxs. μret. c in … ⟨f ‖ vs · ret⟩ …   =   let cont j xs = c in … jump j vs …
//! ```
//!
//! A recursive group changes as a whole or not at all. A function whose result type is among its
//! own parameters stays, since `ret` has one type. Inner bindings go first, for each that changes
//! makes tail calls of those in its body.

use cutpass_languages::Seq;
use cutpass_languages::sequent::rewriting::Group;
use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

/// From [`Seq`] to itself.
#[derive(Clone, Default)]
pub struct Contify;

/// Turns functions that are only called last into join points.
#[pass(Seq => Seq)]
impl Contify {
    fn command(&mut self, c: Command) -> Command {
        let bind = |body: Seq::Command, group: Group| {
            contified(&group, &body).unwrap_or_else(|| group.around(body))
        };
        match c {
            Define(rec!(binding), rec!(body)) => bind(body, Group::one(binding)),
            DefineRec(rec!(bindings), rec!(body)) => {
                Group::split(&bindings).into_iter().rfold(body, bind)
            }
        }
    }
}

#[matching(Seq)]
fn contified(group: &Group, body: &Command) -> Option<Command> {
    let mut callers = vec![body.clone()];
    for binding in &group.bindings {
        let Val(_, _, value @ (Lam(..) | Mu(..))) = binding else {
            return None;
        };
        callers.push(innermost(value));
    }
    let (mut jumps, mut bindings) = (Jumps::default(), Vec::new());
    for binding in &group.bindings {
        let Val(f, ty, value) = binding else {
            return None;
        };
        let arity = callers.iter().find_map(|c| Arity(f).command(c.clone()))?;
        let (params, c) = opened(value, ty, arity).filter(|_| arity > 0 || !group.is_recursive)?;
        let j = f.refresh();
        jumps.0.insert(f, (j, arity));
        bindings.push(Cont(j, params, c));
    }
    let joins = Group { bindings, ..*group };
    let result = jumps.command(joins.around(body.clone()));
    (group.is_used_in(body) && !group.is_used_in(&result)).then_some(result)
}

#[matching(Seq)]
fn innermost(function: Term) -> Command {
    match function {
        Lam(_, body) => innermost(body),
        Mu(_, c) => c,
        _ => Cut(function, Ret()),
    }
}

/// The first parameters of a function, and the command that follows them.
#[matching(Seq)]
fn opened(mut function: Term, mut ty: Type, arity: usize) -> Option<(Vec<Binder>, Command)> {
    let (mut params, mut generic) = (Vec::new(), Vec::new());
    while params.len() < arity {
        let (Lam(param, body), Arrow(_, result) | All(_, result)) = (&function, &ty) else {
            return None;
        };
        if let All(a, _) = &ty {
            generic.push(a.name);
        }
        params.push(param);
        (function, ty) = (body, result);
    }
    let c = if let Mu(_, c) = &function {
        c
    } else {
        Cut(function, Ret())
    };
    generic
        .into_iter()
        .all(|a| !ty.free_names().contains(a))
        .then_some((params, c))
}

/// The arguments of `vs · ret`.
#[matching(Seq)]
fn tail_arguments(mut k: Kont) -> Option<Vec<Arg>> {
    let mut args = Vec::new();
    while let Push(arg, rest) = &k {
        args.push(arg);
        k = rest;
    }
    matches!(k, Ret()).then_some(args)
}

/// How many arguments the first tail call of a function has.
struct Arity(Name);

#[pass(Seq => _, start = Command)]
impl Arity {
    fn command(&mut self, c: Command) -> Option<usize> {
        match c {
            _ if !c.free_names().contains(self.0) => None,
            Cut(Var(f), k) if f == self.0 => tail_arguments(k).map(|args| args.len()),
        }
    }

    fn term(&mut self, _: Term) -> Option<usize> {
        None
    }
}

/// Each function's label and arity. Its other uses stay as they are.
#[derive(Default)]
struct Jumps(FxHashMap<Name, (Name, usize)>);

#[pass(Seq => Seq, start = Command)]
impl Jumps {
    fn command(&mut self, c: Command) -> Command {
        match c {
            _ if !self.0.keys().any(|&f| c.free_names().contains(f)) => c,
            Cut(Var(f), k)
                if let Some(&(j, arity)) = self.0.get(&f)
                    && let Some(args) = tail_arguments(k.clone())
                    && args.len() == arity =>
            {
                Jump(j, args)
            }
        }
    }

    fn term(&mut self, v: Term) -> Term {
        v
    }
}
