//! Inlining, callees first, and the removal of what `main` cannot reach.
//!
//! ```text
//! f(ys) = s[xs ↦ ys]    for def f(xs) := s, if s does not call f, and is small or has no other call
//! ```

use cutpass_languages::CoreN;
use cutpass_languages::conventions::is_main;
use cutpass_languages::core_n::{instance, is_within};
use pass_macros_core::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// The most statements that are inlined at any call, and at a definition's only one.
const SMALL: usize = 20;
const ONLY_CALL: usize = 300;

/// Inlining.
#[derive(Clone, Default)]
pub struct InlineDefinitions {
    untouched: FxHashMap<Label, CoreN::Definition>,
    /// Each with whether it is inlined.
    finished: FxHashMap<Label, (CoreN::Definition, bool)>,
    calls: FxHashMap<Label, usize>,
}

/// Inlines small definitions and those that are called once, and removes unused ones.
#[pass(CoreN => CoreN)]
impl InlineDefinitions {
    fn program(&mut self, program: Program) -> Program {
        let live = reachable(program.definitions.clone());
        for &f in live.iter().flat_map(|def| def.body.descendants::<Label>()) {
            *self.calls.entry(f).or_default() += 1;
        }
        self.untouched = live.iter().map(|def| (def.name, def.clone())).collect();
        self.finish(Label::new("main"));
        live.iter().for_each(|def| self.finish(def.name));
        let definitions = live.iter().map(|def| self.finished[&def.name].0.clone());
        Program(
            program.declarations.clone(),
            reachable(definitions.collect()),
        )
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
            let limit = if self.calls.get(&f) == Some(&1) && !is_main(f) {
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
fn reachable(mut definitions: Vec<CoreN::Definition>) -> Vec<CoreN::Definition> {
    let by_name: FxHashMap<Label, &CoreN::Definition> =
        definitions.iter().map(|def| (def.name, def)).collect();
    let (mut seen, mut pending) = (FxHashSet::default(), vec![Label::new("main")]);
    while let Some(f) = pending.pop() {
        if let Some(def) = by_name.get(&f).filter(|_| seen.insert(f)) {
            pending.extend(def.body.descendants::<Label>());
        }
    }
    definitions.retain(|def| seen.is_empty() || seen.contains(&def.name));
    definitions
}
