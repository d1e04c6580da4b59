//! Propagation of facts along implications.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

/// Facts and implications between them, in any order, with all that follows: the fixed
/// point of an analysis, found in linear time.
#[derive(Clone)]
pub struct Facts<T> {
    known: FxHashSet<T>,
    consequences: FxHashMap<T, Vec<T>>,
}

impl<T> Default for Facts<T> {
    fn default() -> Facts<T> {
        Facts {
            known: FxHashSet::default(),
            consequences: FxHashMap::default(),
        }
    }
}

impl<T: Copy + Eq + Hash> Facts<T> {
    /// Whether it follows from what has been said so far.
    pub fn holds(&self, fact: T) -> bool {
        self.known.contains(&fact)
    }

    /// States a fact.
    pub fn assert(&mut self, fact: T) {
        let mut pending = vec![fact];
        while let Some(fact) = pending.pop() {
            if self.known.insert(fact) {
                pending.extend(self.consequences.remove(&fact).unwrap_or_default());
            }
        }
    }

    /// States that the conclusion holds if the premise does, now or later.
    pub fn imply(&mut self, premise: T, conclusion: T) {
        if self.holds(premise) {
            self.assert(conclusion);
        } else {
            self.consequences
                .entry(premise)
                .or_default()
                .push(conclusion);
        }
    }

    /// States that each implies the other.
    pub fn equate(&mut self, first: T, second: T) {
        self.imply(first, second);
        self.imply(second, first);
    }
}
