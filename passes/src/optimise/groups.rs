//! Disjoint sets of names, each with what is known of it.

use pass_macros_core::{Combine, Name};
use rustc_hash::FxHashMap;

#[derive(Clone, Default)]
pub struct Groups<Facts> {
    /// A name without a parent stands for its group.
    parents: FxHashMap<Name, Name>,
    facts: FxHashMap<Name, Facts>,
}

impl<Facts: Combine> Groups<Facts> {
    pub fn facts(&mut self, name: Name) -> &mut Facts {
        let root = self.root(name);
        self.facts.entry(root).or_default()
    }

    pub fn join(&mut self, first: Name, second: Name) {
        let (first, second) = (self.root(first), self.root(second));
        if first != second {
            self.parents.insert(first, second);
            let moved = self.facts.remove(&first).unwrap_or_default();
            self.facts(second).combine(moved);
        }
    }

    /// Halves the path on its way up.
    fn root(&mut self, mut name: Name) -> Name {
        while let Some(&parent) = self.parents.get(&name) {
            let above = self.parents.get(&parent).copied().unwrap_or(parent);
            self.parents.insert(name, above);
            name = above;
        }
        name
    }
}
