//! Classes of things that have been found to be one.

use std::hash::Hash;

use rustc_hash::FxHashMap;

/// Classes of items. Each item is alone in its class until it is merged into another.
#[derive(Clone, Debug)]
pub struct UnionFind<T>(FxHashMap<T, T>);

impl<T> Default for UnionFind<T> {
    fn default() -> UnionFind<T> {
        UnionFind(FxHashMap::default())
    }
}

impl<T: Copy + Eq + Hash> UnionFind<T> {
    /// The item that stands for the class of `item`.
    pub fn find(&mut self, mut item: T) -> T {
        while let Some(&parent) = self.0.get(&item) {
            // Halving the path keeps later searches short.
            let next = self.0.get(&parent).copied().unwrap_or(parent);
            self.0.insert(item, next);
            item = next;
        }
        item
    }

    /// Merges the class of `item` into that of `other`, whose representative stays.
    pub fn merge(&mut self, item: T, other: T) {
        let (item, other) = (self.find(item), self.find(other));
        if item != other {
            self.0.insert(item, other);
        }
    }
}
