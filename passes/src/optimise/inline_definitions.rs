//! Inlining, callees first, and the removal of what `main` cannot reach.
//!
//! ```text
//! f(ys) = s[xs ↦ ys]    for def f(xs) := s, if s does not call f, and is small or has no other call
//! ```

use cutpass_languages::CoreN;
use cutpass_languages::conventions::{is_main, main_label};
use cutpass_languages::core_n::{instance, is_within};
use pass_macros_core::analysis::{Counts, calls};
use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

/// The most statements that are inlined at any call, and at a definition's only one.
const SMALL: usize = 20;
const ONLY_CALL: usize = 300;

/// Inlining.
#[derive(Clone, Default)]
pub struct InlineDefinitions {
    untouched: FxHashMap<Label, CoreN::Definition>,
    /// Each with whether it is inlined.
    finished: FxHashMap<Label, (CoreN::Definition, bool)>,
    calls: Counts<Label>,
}

/// Inlines small definitions and those that are called once, and removes unused ones.
#[pass(CoreN => CoreN)]
impl InlineDefinitions {
    fn program(&mut self, program: Program) -> Program {
        let live = reachable(program.definitions.clone());
        let callees = live.iter().flat_map(|def| def.body.descendants::<Label>());
        self.calls = callees.copied().collect();
        self.untouched = live.iter().map(|def| (def.name, def.clone())).collect();
        self.finish(main_label());
        live.iter().for_each(|def| self.finish(def.name));
        let definitions = live.iter().map(|def| self.finished[&def.name].0.clone());
        program.with_definitions(reachable(definitions.collect()))
    }

    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Call(f, args) if self.is_inlined(f) => instance(&self.finished[&f].0, args),
        }
    }

    /// A definition that is still being worked on is part of a cycle, and breaks it.
    fn is_inlined(&mut self, f: Label) -> bool {
        self.finish(f);
        self.finished.get(&f).is_some_and(|finished| finished.1)
    }

    fn finish(&mut self, f: Label) {
        if let Some(def) = self.untouched.remove(&f) {
            let def = self.definition(def);
            let limit = if self.calls.of(f) == 1 && !is_main(f) {
                ONLY_CALL
            } else {
                SMALL
            };
            let is_inlined =
                is_within(&def, limit) && def.body.descendants::<Label>().all(|&g| g != f);
            self.finished.insert(f, (def, is_inlined));
        }
    }
}

/// Without a `main`, any definition may be wanted.
fn reachable(definitions: Vec<CoreN::Definition>) -> Vec<CoreN::Definition> {
    let Some(main) = definitions.iter().position(|def| is_main(def.name)) else {
        return definitions;
    };
    let callees = calls(&definitions, |def| def.name).successors;
    let (mut is_reached, mut pending) = (vec![false; definitions.len()], vec![main]);
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut is_reached[index], true) {
            pending.extend(&callees[index]);
        }
    }
    let reached = definitions.into_iter().zip(is_reached);
    reached
        .filter_map(|(def, is_reached)| is_reached.then_some(def))
        .collect()
}
