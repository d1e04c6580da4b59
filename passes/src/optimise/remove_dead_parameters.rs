//! Removes each parameter that is unused, or only passed on for one that is, also as a field.
//!
//! ```text
//! def f(xs, x, ys) := s  =  def f(xs, ys) := s      if x is dead
//! f(xs, x, ys)           =  f(xs, ys)               for that f
//! let x = K(ys); s       =  s                       if x is dead
//! ```
//!
//! A definition returns to its last parameter. That one goes only if one label can take its
//! place, as in a definition that always ends in `goto k`.

use cutpass_languages::conventions::is_main;
use cutpass_languages::core_n::Parameters;
use cutpass_languages::{Chirality, CoreN};
use pass_macros_core::Facts;
use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

/// Removes unused parameters.
#[derive(Clone, Default)]
pub struct RemoveDeadParameters {
    /// The positions of each definition's remaining parameters, in their new order.
    kept: FxHashMap<Label, Vec<usize>>,
    live: Facts<Name>,
}

/// Removes the parameters that no definition uses.
#[pass(CoreN => CoreN)]
impl RemoveDeadParameters {
    fn program(&mut self, program: Program) -> Result<Program> {
        let mut uses = Uses {
            params: Parameters::of(&program),
            live: Facts::default(),
        };
        uses.run(program.clone())?;
        // Keeping one definition's last parameter may revive another's labels.
        while let kept @ [_, ..] = &uses.needed_after_all(&program.definitions)[..] {
            kept.iter().for_each(|&name| uses.live.assert(name));
        }
        for def in &program.definitions {
            let mut kept: Vec<usize> = (0..def.params.len()).collect();
            if !is_main(def.name) {
                kept.retain(|&index| uses.live.holds(def.params[index].name));
                kept.sort_by_key(|&index| def.params[index].chirality == Chirality::Cns);
            }
            self.kept.insert(def.name, kept);
        }
        self.live = uses.live;
        self.walk_program(program)
    }

    fn definition(&mut self, def: Definition) -> Definition {
        match def {
            Definition(f, params, rec!(body)) => Definition(f, self.remaining(f, params), body),
        }
    }

    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Call(f, args) => Call(f, self.remaining(f, args)),
            Let(x, _, Build(..), rec!(s)) if !self.live.holds(x) => s,
        }
    }

    fn remaining<T: Clone>(&self, f: Label, all: Vec<T>) -> Vec<T> {
        match self.kept.get(&f) {
            Some(kept) => kept
                .iter()
                .filter_map(|&index| all.get(index).cloned())
                .collect(),
            None => all,
        }
    }
}

struct Uses {
    params: Parameters,
    live: Facts<Name>,
}

#[pass(CoreN => _)]
impl Uses {
    fn statement(&mut self, s: Statement) {
        match s {
            Call(f, args) if !is_main(f) && self.params.defines(f) => {
                for (param, arg) in self.params.bound(f, args) {
                    self.live.imply(param, arg);
                }
            }
            Let(x, _, Build(_, fields), s) => {
                fields
                    .into_iter()
                    .for_each(|field| self.live.imply(x, field));
                self.statement(s)
            }
        }
    }

    fn name(&mut self, x: Name) {
        self.live.assert(x);
    }

    /// A binder is not a use.
    fn param(&mut self, _: Param) {}

    fn needed_after_all(&self, definitions: &[Definition]) -> Vec<Name> {
        let needed = |def: &Definition| {
            let is_label = |param: &&Param| param.chirality == Chirality::Cns;
            let last = def
                .params
                .last()
                .filter(|last| is_label(last) && !self.live.holds(last.name))?;
            let labels = def
                .params
                .iter()
                .filter(is_label)
                .filter(|param| self.live.holds(param.name));
            (labels.count() != 1).then_some(last.name)
        };
        definitions.iter().filter_map(needed).collect()
    }
}
