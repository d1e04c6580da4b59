//! The reductions that need to know nothing.

use pass_macros_core::prelude::*;

use super::groups::Group;
use super::shrink::with_copies;
use crate::Seq;

/// `μret. c`, or the `v` of `μret. ⟨v ‖ ret⟩`.
#[matching(Seq)]
pub fn mu(ty: Type, c: Command) -> Term {
    match c {
        Cut(v, Ret()) => v,
        _ => Mu(ty, c),
    }
}

/// Types and coercions are substituted. Terms are bound, so that their work stays shared.
#[matching(Seq)]
pub fn bind(params: &[Binder], args: &[Arg], body: Command) -> Command {
    let (mut types, mut proofs, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for pair in params.iter().zip(args) {
        match pair {
            (Generic(a), TypeArg(ty)) => types.push((a.name, ty)),
            (Bound(c, _), Proof(g)) => proofs.push((c, g)),
            (Bound(x, ty), Term(v)) => values.push(Val(x, ty, v)),
            _ => unreachable!("the program is well typed"),
        }
    }
    let body = values
        .into_iter()
        .rfold(body, |body, value| Define(value, body));
    body.substitute_all(types).substitute_all(proofs)
}

/// Takes all the arguments at once, or the first would seem to be used under a `λ`.
#[matching(Seq)]
pub fn beta(mut function: Term, mut k: Kont) -> Command {
    let (mut params, mut args) = (Vec::new(), Vec::new());
    while let (Lam(param, body), Push(arg, rest)) = (&function, &k) {
        params.push(param);
        args.push(arg);
        (function, k) = (body, rest);
    }
    bind(&params, &args, Cut(function, k))
}

/// The first arguments on a stack, and the rest of it.
#[matching(Seq)]
pub fn call_stack(mut k: Kont, most: usize) -> (Vec<Arg>, Kont) {
    let mut args = Vec::new();
    while let Push(arg, rest) = &k
        && args.len() < most
    {
        args.push(arg);
        k = rest;
    }
    (args, k)
}

/// The values that a term starts by binding, and what is left of it.
#[matching(Seq)]
pub fn peel(v: &Term) -> (Vec<Group>, Term) {
    let Mu(ty, mut c) = v else {
        return (Vec::new(), v.clone());
    };
    let mut groups = Vec::new();
    while let Some((group, body)) = Group::first_values(&c) {
        groups.push(group);
        c = body;
    }
    (groups, mu(ty, c))
}

/// `c{k/ret}`
#[matching(Seq)]
pub fn plug(c: Command, k: Kont) -> Command {
    match k {
        Ret() => c,
        _ => with_copies(k, Returns.command(c.clone()), |copy| Plug(copy).command(c)),
    }
}

struct Returns;

#[pass(Seq => _, start = Command)]
impl Returns {
    fn kont(&mut self, k: Kont) -> usize {
        match k {
            Ret() => 1,
        }
    }

    fn term(&mut self, _: Term) -> usize {
        0
    }
}

struct Plug<'a>(&'a dyn Fn() -> Seq::Kont);

#[pass(Seq => Seq, start = Command)]
impl Plug<'_> {
    fn kont(&mut self, k: Kont) -> Kont {
        match k {
            Ret() => self.0(),
        }
    }

    fn term(&mut self, v: Term) -> Term {
        v
    }
}

/// `c{body/jump j}`, where there is one such jump.
pub fn inline_jump(
    j: Name,
    params: Vec<Seq::Binder>,
    body: Seq::Command,
    c: Seq::Command,
) -> Seq::Command {
    InlineJump { j, params, body }.command(c)
}

struct InlineJump {
    j: Name,
    params: Vec<Seq::Binder>,
    body: Seq::Command,
}

#[pass(Seq => Seq, start = Command)]
impl InlineJump {
    fn command(&mut self, c: Command) -> Command {
        match c {
            _ if !c.free_names().contains(self.j) => c,
            Jump(_, args) => bind(&self.params, &args, self.body.clone()),
        }
    }
}
