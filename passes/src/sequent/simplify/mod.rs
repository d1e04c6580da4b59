//! The simplifier (section 4). It works from the top of a command, where every redex is.
//!
//! ```text
//! let b in c                          =  c                    if c does not use b
//! let x = v in c                      =  c{v/x}               if v is trivial, or used once outside any λ
//! let cont j xs = c′ in c             =  c{c′/jump j}         if c′ is small, or used once
//! ⟨μret. c ‖ k⟩                       =  c{k/ret}             with k shrunk: this is case-of-case
//! ⟨λxs. v ‖ vs · k⟩                   =  let xs = vs in ⟨v ‖ k⟩
//! ⟨K vs ‖ case of K xs → c⟩           =  let xs = vs in c
//! ⟨x ‖ k⟩                             =  ⟨v ‖ k⟩              if x = v is small, and k takes it apart
//! ▷ γ · ▷ δ · k   =  ▷ (γ; δ) · k          ▷ ⟨τ⟩ · k                 =  k
//! μret. ⟨v ‖ ret⟩ =  v                     case of x → ⟨x ‖ k⟩       =  k
//! λxs. μret. ⟨f ‖ xs · ret⟩  =  f          if f is known to take as many
//! ```
//!
//! `k` lands in the bodies of join points and never around a jump, so join points survive. Work is
//! never copied. Fuel ends the inlining and the rewriting that would not end by themselves.

mod casts;
mod knowledge;
mod rules;

use cutpass_languages::Seq;
use cutpass_languages::sequent::Context;
use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use cutpass_languages::sequent::rewriting::{
    Group, beta, bind, call_stack, inline_jump, is_trivial, live_items, mu, peel, plug, uses,
    weight, within,
};
use knowledge::{Known, is_work_free};
use rules::Rewrite;

/// The most terms and commands in a join point that is copied.
const SMALL_JOIN: usize = 6;
/// How much a definition may take in, beside four times its own weight.
const FUEL: usize = 3000;

/// From [`Seq`] to itself.
#[derive(Clone, Default)]
pub struct SimplifySeq {
    context: Context,
    known: FxHashMap<Name, Known>,
    small_joins: FxHashMap<Name, Seq::Binding>,
    rules: Vec<Rewrite>,
    /// The definitions that are being simplified.
    current: Vec<Name>,
    fuel: usize,
}

/// Inlines and reduces, pushes continuations into cases, removes casts, and applies rewrite rules.
#[pass(Seq => Seq)]
impl SimplifySeq {
    fn program(&mut self, program: Program) -> Program {
        self.context = Context::of(&program);
        let definitions: Vec<_> = program
            .items
            .iter()
            .filter_map(|item| {
                if let Def(binding) = item {
                    Some(binding)
                } else {
                    None
                }
            })
            .collect();
        definitions.iter().for_each(|binding| self.declare(binding));
        let matched = self.read_rules(&program.items);
        let counts = program.uses();

        let mut simplified = FxHashMap::default();
        for group in Group::split(&definitions) {
            self.current = group.bindings.binders();
            self.fuel = FUEL + 4 * weight(&group.bindings);
            for binding in self.each_binding(&group.bindings) {
                let x = binding.binders()[0];
                if !matched.contains(x) {
                    self.learn(&binding, group.is_recursive, counts.of(x) == 1);
                }
                simplified.insert(x, binding);
            }
        }
        Program(live_items(
            program
                .items
                .iter()
                .map(|item| match item {
                    Def(binding) => Def(simplified[&binding.binders()[0]].clone()),
                    _ => item.clone(),
                })
                .collect(),
        ))
    }

    fn binder(&mut self, binder: Binder) -> Binder {
        self.context.bind(&binder);
        binder
    }

    fn term(&mut self, v: Term) -> Term {
        match v {
            Var(x) if let Some(value) = self.value_of(x).filter(is_trivial) => value,
            Prim(op, rec!(left), rec!(right)) => match (&left, &right) {
                (Lit(m), Lit(n)) if let Some(result) = op.apply(m, n) => Lit(result),
                _ => Prim(op, left, right),
            },
            Mu(ty, rec!(c)) => mu(ty, c),
            Lam(rec!(param), rec!(body)) => self.eta(Lam(param, body)),
        }
    }

    fn command(&mut self, c: Command) -> Command {
        match c {
            Define(binding, c) if !c.free_names().contains(binding.binders()[0]) => self.command(c),
            Define(Val(x, _, v), c) if is_trivial(&v) || uses(x, &c) == (1, false) => {
                self.command(c.substitute_shared([(x, v)]))
            }
            Define(Val(x, ty, rec!(v)), c) => self.value(v, x, ty, c),
            Define(Cont(j, params, body), c) if uses(j, &c).0 == 1 => {
                self.command(inline_jump(j, params, body, c))
            }
            Define(rec!(join), c) => {
                self.declare(&join);
                if weight(&join) <= SMALL_JOIN {
                    self.small_joins.insert(join.binders()[0], join.clone());
                }
                within(vec![Group::one(join)], self.command(c))
            }
            DefineRec(bindings, c) => match &Group::split(&bindings)[..] {
                [group] if group.is_recursive && group.is_used_in(&c) => {
                    bindings.iter().for_each(|binding| self.declare(binding));
                    let bindings = self.each_binding(&bindings);
                    bindings
                        .iter()
                        .for_each(|binding| self.learn(binding, true, false));
                    within(Group::split(&bindings), self.command(c))
                }
                groups => self.command(within(groups.to_vec(), c)),
            },
            Jump(j, args)
                if let Some(Cont(_, params, c)) = self.small_joins.get(&j).map(Syntax::freshen) =>
            {
                self.command(bind(&params, &args, c))
            }

            Cut(Mu(_, c), k) => self.command(plug(c, k)),
            Cut(v @ Lam(..), k @ Push(..)) => {
                self.pay_for(&call_stack(k.clone(), usize::MAX).0);
                self.command(beta(v, k))
            }
            Cut(v, Match(branches)) if let Some(c) = self.select(&v, &branches) => self.command(c),
            Cut(v @ Prim(..), k) if let Lit(n) = self.term(v.clone()) => {
                self.command(Cut(Lit(n), k))
            }
            Cut(v, Coerce(g, k)) if let Some(c) = self.eliminate_cast(&v, &g, &k) => {
                self.pay_for(&[Proof(g)]);
                self.command(c)
            }
            Cut(Var(x), k) if let Some(v) = self.unfolding(x, &k) => self.command(Cut(v, k)),
            Cut(Var(x), Match(branches)) => {
                let branches: Vec<_> = branches
                    .into_iter()
                    .map(|branch| self.assuming(x, branch))
                    .collect();
                Cut(Var(x), case(branches))
            }
            Cut(rec!(v), rec!(k)) => match self.rewrite(&v, &k) {
                Some(c) => self.command(c),
                None => Cut(v, k),
            },
        }
    }

    /// Binds a simplified `v`. If that gives a value, its own bindings float out, and a
    /// constructor's fields get names, so that each use can know it.
    fn value(&mut self, v: Term, x: Name, ty: Type, c: Command) -> Command {
        let (mut groups, mut v) = Some(peel(&v))
            .filter(|(_, v)| is_work_free(v) || matches!(v, Ctor(..)))
            .unwrap_or((Vec::new(), v));
        if let Ctor(tag, args) = &v {
            let named = args.into_iter().map(|arg| match &arg {
                Term(field) if !is_trivial(&field) => {
                    let y = x.refresh();
                    groups.push(Group::one(self.introduce(y, Unknown(), field, false)));
                    Var(y).into()
                }
                _ => arg,
            });
            v = Ctor(tag, named);
        }
        groups.push(Group::one(self.introduce(x, ty, v, uses(x, &c).0 == 1)));
        within(groups, self.command(c))
    }

    fn kont(&mut self, k: Kont) -> Kont {
        match k {
            Coerce(g, rec!(k)) => self.cast_then(g, k),
            Match(rec!(branches)) => case(branches),
        }
    }

    fn branch(&mut self, Branch(pattern, c): Branch) -> Branch {
        if let Otherwise(Bound(x, _)) = &pattern {
            self.known.insert(x, Known::EVALUATED);
        }
        Branch(self.pattern(pattern), self.command(c))
    }

    fn assuming(&mut self, x: Name, branch: Branch) -> Branch {
        let fact = self.fact(x, &branch.pattern);
        let outer = self.known.insert(x, fact);
        let branch = self.branch(branch);
        self.known.remove(&x);
        self.known.extend(outer.map(|outer| (x, outer)));
        branch
    }

    /// Gives the definitions that their left sides name.
    fn read_rules(&mut self, items: &[Item]) -> NameSet {
        let rules = items.iter().filter_map(|item| {
            let Rule(_, params, left, right) = item else {
                return None;
            };
            let params = self.each_binder(&params);
            Rewrite::new(params, &self.term(left), right)
        });
        self.rules = rules.collect();
        rules::find_reach(&mut self.rules, items);
        self.rules.iter().flat_map(Rewrite::matched_names).collect()
    }
}

#[matching(Seq)]
fn case(branches: Vec<Branch>) -> Kont {
    match &branches[..] {
        [Branch(Otherwise(Bound(x, _)), Cut(Var(y), k))]
            if x == y && !k.free_names().contains(x) =>
        {
            k
        }
        _ => Match(branches),
    }
}
