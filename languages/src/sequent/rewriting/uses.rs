//! How often names are used, and how large code is.

use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use crate::Seq;
use crate::conventions::is_main_name;

/// How often `c` names `x`, and whether one of those places may run more than once.
pub fn uses(x: Name, c: &Seq::Command) -> (usize, bool) {
    Uses(x).command(c.clone())
}

struct Uses(Name);

#[pass(Seq => _, start = Command)]
impl Uses {
    fn term(&mut self, v: Term) -> (usize, bool) {
        match v {
            _ if !v.free_names().contains(self.0) => (0, false),
            Var(_) => (1, false),
            Lam(_, body) => (self.term(body).0, true),
        }
    }

    fn command(&mut self, c: Command) -> (usize, bool) {
        match c {
            _ if !c.free_names().contains(self.0) => (0, false),
            Jump(j, _) if j == self.0 => (1, false),
            DefineRec(bindings, body) => {
                let (inner, outer) = (self.each_binding(&bindings), self.command(body));
                let is_loop = |binding: &Seq::Binding| {
                    matches!(binding, Cont(..)) && binding.free_names().contains(self.0)
                };
                (
                    inner.0 + outer.0,
                    inner.1 || outer.1 || bindings.iter().any(is_loop),
                )
            }
        }
    }
}

/// Without the definitions that neither `main` nor a rule leads to.
#[matching(Seq)]
pub fn live_items(mut items: Vec<Item>) -> Vec<Item> {
    let is_root = |item: &Seq::Item| !matches!(item, Def(Val(x, ..)) if !is_main_name(x));
    let mut unreached: FxHashMap<Name, Seq::Item> = FxHashMap::default();
    let mut pending = Vec::new();
    for item in &items {
        match is_root(item) {
            true => pending.push(item.clone()),
            false => drop(unreached.insert(item.binders()[0], item.clone())),
        }
    }
    while let Some(item) = pending.pop() {
        pending.extend(
            item.free_names()
                .iter()
                .filter_map(|x| unreached.remove(&x)),
        );
    }
    items.retain(|item| item.binders().iter().all(|x| !unreached.contains_key(x)));
    items
}

/// The number of terms and commands. Types and coercions do not count.
pub fn weight(code: &impl Syntax) -> usize {
    code.descendants::<Seq::Term>().count() + code.descendants::<Seq::Command>().count()
}
