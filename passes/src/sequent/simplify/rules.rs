//! The program's own rewrite rules. The left side of one is a definition and a call stack, so it is
//! matched at the top of a command, after the arguments are simplified.

use cutpass_languages::Seq;
use cutpass_languages::sequent::rewriting::{bind, call_stack, peel, weight, within};
use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use super::SimplifySeq;

#[derive(Clone)]
pub struct Rewrite {
    params: Vec<Seq::Binder>,
    head: Name,
    patterns: Vec<Seq::Arg>,
    right: Seq::Term,
    /// The definitions that the right side leads to. Within one, `f x = g x` would make `g` a loop.
    reach: NameSet,
}

#[matching(Seq)]
pub fn find_reach(rules: &mut [Rewrite], items: &[Item]) {
    let mut named: FxHashMap<Name, Vec<Name>> = FxHashMap::default();
    let definitions = items.iter().filter_map(|item| match item {
        Def(Val(x, _, v)) => Some((x, v)),
        _ => None,
    });
    let rewrites = rules.iter().map(|rule| (rule.head, rule.right.clone()));
    for (x, v) in definitions.chain(rewrites) {
        named.entry(x).or_default().extend(v.free_names().iter());
    }
    for rule in rules {
        let mut pending = Vec::from_iter(rule.right.free_names().iter());
        while let Some(x) = pending.pop() {
            if !rule.reach.contains(x) {
                rule.reach.insert(x);
                pending.extend(named.get(&x).into_iter().flatten());
            }
        }
    }
}

#[matching(Seq)]
impl Rewrite {
    pub fn new(params: Vec<Binder>, left: &Term, right: Term) -> Option<Rewrite> {
        let (head, patterns) = match left {
            Var(head) => (head, Vec::new()),
            Mu(_, Cut(Var(head), k)) => (head, call_stack(k, usize::MAX).0),
            _ => return None,
        };
        Some(Rewrite {
            params,
            head,
            patterns,
            right,
            reach: NameSet::default(),
        })
    }

    pub fn matched_names(&self) -> Vec<Name> {
        let inner = self.patterns.free_names().without(self.params.binders());
        inner.iter().chain([self.head]).collect()
    }

    /// Also gives what its variables stand for.
    fn apply(&self, k: &Kont) -> Option<(Command, Vec<Arg>)> {
        let (mut args, rest) = call_stack(k.clone(), self.patterns.len());
        // A call may stand within bindings, which then float out.
        let mut groups = Vec::new();
        for (arg, pattern) in args.iter_mut().zip(&self.patterns) {
            if let (Term(v), Term(Mu(..) | Ctor(..) | Lam(..))) = (&*arg, pattern) {
                let (floated, v) = peel(&v);
                groups.extend(floated);
                *arg = v.into();
            }
        }
        let variables = self.params.binders();
        let matched = self.patterns.matches(&variables, &args)?;
        let actual = |param: &Seq::Binder| match param {
            Generic(a) => Some(TypeArg(matched.get::<Type>(a.name)?)),
            Bound(c, Equal(..)) => Some(Proof(matched.get::<Coercion>(c)?)),
            Bound(x, _) => Some(matched.get::<Term>(x)?.into()),
        };
        let actuals: Vec<_> = self.params.iter().map(actual).collect::<Option<_>>()?;
        let Rule(_, params, _, right) = Rule(
            String::new(),
            self.params.clone(),
            Var(self.head),
            self.right.clone(),
        )
        .freshen() else {
            return None;
        };
        Some((
            within(groups, bind(&params, &actuals, Cut(right, rest))),
            actuals,
        ))
    }
}

#[matching(Seq)]
impl SimplifySeq {
    /// By the first rule that matches.
    pub(super) fn rewrite(&mut self, v: &Term, k: &Kont) -> Option<Command> {
        let Var(f) = v else { return None };
        let is_safe = |rule: &Rewrite| !self.current.iter().any(|&x| rule.reach.contains(x));
        let mut rules = self
            .rules
            .iter()
            .filter(|rule| rule.head == f && is_safe(rule));
        let (rule, (result, actuals)) = rules.find_map(|rule| Some((rule, rule.apply(k)?)))?;
        self.fuel = self.fuel.checked_sub(weight(&rule.right))?;
        self.pay_for(&actuals);
        Some(result)
    }
}
