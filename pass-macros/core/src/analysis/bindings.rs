//! The environment that maps names to what a pass says of them.

use super::scope::{Environment, Scope};
use super::site::Site;
use crate::Name;
use crate::syntax::scope::Scoped;

/// For `#[pass(…, env = field)]`: what each name in scope maps to.
pub type Env<T> = Scope<Bindings<T>>;

/// What some of the names in scope map to. Any other binder hides an outer one of its name.
#[derive(Clone)]
pub struct Bindings<T>(Scoped<Name, Entry<T>>);

#[derive(Clone)]
struct Entry<T> {
    value: T,
    /// Until the binder's scope is entered: what the name maps to outside of that.
    outside: Option<Option<T>>,
}

impl<T> Default for Bindings<T> {
    fn default() -> Bindings<T> {
        Bindings(Scoped::default())
    }
}

impl<T: Clone> Bindings<T> {
    /// What `name` maps to here.
    pub fn get(&self, name: Name) -> Option<&T> {
        self.0.get(name).map(|entry| &entry.value)
    }

    /// Says what a binder of the current node maps to, in the fields where the spec puts it in scope.
    pub fn bind(&mut self, binder: Name, value: T) {
        let outside = Some(self.get(binder).cloned());
        self.0.bind(binder, Entry { value, outside });
    }

    /// Says what a name that is in scope already maps to, until the current method returns.
    pub fn refine(&mut self, name: Name, value: T) {
        self.0.bind(
            name,
            Entry {
                value,
                outside: None,
            },
        );
    }

    fn set(&mut self, name: Name, value: Option<T>) {
        match value {
            Some(value) => self.refine(name, value),
            None => self.0.hide(name),
        }
    }
}

impl<T: Clone> Environment for Bindings<T> {
    fn enter(&mut self, site: &Site<'_>) {
        site.for_each_other_binder(|name| {
            if let Some(outside) = self.0.get(name).and_then(|entry| entry.outside.clone()) {
                self.set(name, outside);
            }
        });
        site.for_each_binder(|name, _| {
            if let Some(entry) = self.0.get(name) {
                self.set(name, entry.outside.as_ref().map(|_| entry.value.clone()));
            }
        });
    }

    fn mark(&self) -> usize {
        self.0.mark()
    }

    fn restore(&mut self, mark: usize) {
        self.0.leave(mark);
    }
}
