//! How often each name or label occurs.

use std::hash::Hash;

use rustc_hash::FxHashMap;

/// How often each item occurs. Any iterator collects into it: `node.descendants::<Label>().copied().collect()`.
#[derive(Clone, Debug)]
pub struct Counts<T>(FxHashMap<T, usize>);

impl<T: Eq + Hash> Counts<T> {
    /// The count of `item`, which is 0 if it does not occur.
    pub fn of(&self, item: T) -> usize {
        self.0.get(&item).copied().unwrap_or(0)
    }

    /// Counts one more.
    pub fn add(&mut self, item: T) {
        *self.0.entry(item).or_default() += 1;
    }
}

impl<T> Default for Counts<T> {
    fn default() -> Counts<T> {
        Counts(FxHashMap::default())
    }
}

impl<T: Eq + Hash> FromIterator<T> for Counts<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Counts<T> {
        let mut counts = Counts::default();
        items.into_iter().for_each(|item| counts.add(item));
        counts
    }
}
