//! Sets of names that share structure.

use std::fmt;

use rpds::RedBlackTreeSetSync;

use crate::Name;

/// A set of names, oldest first. A clone takes constant time, so every node of
/// a tree can afford to remember its free names.
#[derive(Clone, PartialEq, Eq)]
pub struct NameSet(RedBlackTreeSetSync<Name>);

impl NameSet {
    /// Whether `name` is in the set.
    pub fn contains(&self, name: Name) -> bool {
        self.0.contains(&name)
    }

    /// The number of names.
    pub fn len(&self) -> usize {
        self.0.size()
    }

    /// Whether there are no names.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The names, oldest first.
    pub fn iter(&self) -> impl Iterator<Item = Name> {
        self.0.iter().copied()
    }

    /// Adds a name.
    pub fn insert(&mut self, name: Name) {
        // Looking first keeps the tree shared when nothing changes.
        if !self.contains(name) {
            self.0.insert_mut(name);
        }
    }

    /// Adds all of `other`, in time that depends on the smaller set.
    pub(crate) fn unite(&mut self, mut other: NameSet) {
        if other.len() > self.len() {
            std::mem::swap(self, &mut other);
        }
        self.extend(other.iter());
    }

    /// Removes a name.
    pub fn remove(&mut self, name: Name) {
        if self.contains(name) {
            self.0.remove_mut(&name);
        }
    }

    /// The set less `names`. What a recursive group needs from outside is
    /// `group.free_names().without(group.binders())`.
    #[must_use]
    pub fn without(mut self, names: impl IntoIterator<Item = Name>) -> NameSet {
        names.into_iter().for_each(|name| self.remove(name));
        self
    }
}

impl Default for NameSet {
    fn default() -> NameSet {
        NameSet(RedBlackTreeSetSync::new_sync())
    }
}

impl Extend<Name> for NameSet {
    fn extend<I: IntoIterator<Item = Name>>(&mut self, names: I) {
        names.into_iter().for_each(|name| self.insert(name));
    }
}

impl FromIterator<Name> for NameSet {
    fn from_iter<I: IntoIterator<Item = Name>>(names: I) -> NameSet {
        let mut set = NameSet::default();
        set.extend(names);
        set
    }
}

impl fmt::Debug for NameSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
