//! Makes a continuation small enough to copy (section 3.2).
//!
//! ```text
//! v · k               =  x · k                          with  x = v
//! case of K xs → c    =  case of K xs → jump j xs       with  cont j xs = c
//! ```

use pass_macros_core::prelude::*;

use crate::Seq;

/// Builds a command from `count` copies of `k`, within the bindings that they share.
#[matching(Seq)]
pub fn with_copies(
    k: Kont,
    count: usize,
    build: impl FnOnce(&dyn Fn() -> Seq::Kont) -> Seq::Command,
) -> Command {
    if count <= 1 {
        return build(&|| k.clone());
    }
    let mut shrink = Shrink(Vec::new());
    let k = shrink.kont(k);
    shrink
        .0
        .into_iter()
        .rfold(build(&|| k.freshen()), |body, binding| {
            Define(binding, body)
        })
}

struct Shrink(Vec<Seq::Binding>);

#[pass(Seq => Seq, start = Kont)]
impl Shrink {
    fn kont(&mut self, k: Kont) -> Kont {
        match k {}
    }

    fn term(&mut self, v: Term) -> Term {
        if is_trivial(&v) {
            return v;
        }
        let x = Name::fresh("arg");
        self.0.push(Val(x, Unknown(), v));
        Var(x)
    }

    fn branch(&mut self, branch: Branch) -> Branch {
        let Branch(pattern, body) = &branch;
        match &body {
            Cut(v, Ret()) if is_trivial(&v) => return branch,
            Jump(_, args) if args.iter().all(is_trivial_argument) => return branch,
            _ => {}
        }
        // The types stay, since those of the other parameters may mention them.
        let is_needed =
            |param: &&Seq::Binder| !matches!(param, Bound(x, _) if !body.free_names().contains(x));
        let params: Vec<_> = pattern
            .descendants::<Binder>()
            .filter(is_needed)
            .cloned()
            .collect();
        let j = Name::fresh("j");
        let jump = Jump(j, params.iter().map(argument_for));
        self.0.push(Cont(j, params, body));
        Branch(pattern, jump)
    }
}

/// Whether a copy of it costs nothing.
#[matching(Seq)]
pub fn is_trivial(v: &Term) -> bool {
    match v {
        Var(_) | Lit(_) => true,
        Ctor(_, args) => !args.iter().any(|arg| matches!(arg, Term(_))),
        _ => false,
    }
}

#[matching(Seq)]
fn is_trivial_argument(arg: &Arg) -> bool {
    !matches!(arg, Term(v) if !is_trivial(&v))
}

/// The argument that passes a parameter on.
#[matching(Seq)]
pub fn argument_for(param: &Binder) -> Arg {
    match param {
        Generic(a) => TypeArg(TypeVar(a.name)),
        Bound(c, Equal(..)) => Proof(CoVar(c)),
        Bound(x, _) => Var(x).into(),
    }
}
