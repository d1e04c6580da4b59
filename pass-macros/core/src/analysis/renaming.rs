//! Names that stand for other names.

use rustc_hash::FxHashMap;

use crate::{Name, Syntax};

/// Names that stand for other names, in a program where no name is bound twice.
#[derive(Clone, Debug, Default)]
pub struct Renaming(FxHashMap<Name, Name>);

impl Renaming {
    /// What `name` stands for, which is itself unless something else has been said.
    pub fn get(&self, name: Name) -> Name {
        self.0.get(&name).copied().unwrap_or(name)
    }

    /// Lets `old` stand for whatever `new` stands for now.
    pub fn insert(&mut self, old: Name, new: Name) {
        self.0.insert(old, self.get(new));
    }

    /// Lets `old` stand for a fresh name with its text, and gives that.
    pub fn refresh(&mut self, old: Name) -> Name {
        let new = old.refresh();
        self.0.insert(old, new);
        new
    }

    /// Replaces each name within `syntax`, binders too.
    pub fn apply<S: Syntax>(&self, syntax: &S) -> S {
        syntax.transform(|name: Name| self.get(name))
    }
}

impl Extend<(Name, Name)> for Renaming {
    fn extend<I: IntoIterator<Item = (Name, Name)>>(&mut self, pairs: I) {
        pairs
            .into_iter()
            .for_each(|(old, new)| self.insert(old, new));
    }
}
