//! What a pass is, and what the code that `#[pass]` generates relies on.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::hash::{BuildHasher, Hash};

use crate::{NameSet, Pipeline, Result};

/// A step from one language to another. [`#[pass]`](macro@crate::pass) implements it.
pub trait Pass {
    /// What it reads.
    type Source;
    /// What it makes.
    type Target;

    /// Its name in a pipeline and on the command line.
    const NAME: &'static str;
    /// One line on what it does.
    const SUMMARY: &'static str = "";

    /// Runs it on a whole program.
    fn run(&mut self, program: Self::Source) -> Result<Self::Target>;

    /// Its written cases, with how often each has fired on this thread.
    fn cases() -> Vec<Case> {
        Vec::new()
    }

    /// If it is a group, the passes that it consists of. A pipeline lists, dumps and edits those.
    fn inner_passes(&self) -> Option<Pipeline> {
        None
    }
}

/// One written case of a pass.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    /// The method that holds it.
    pub method: &'static str,
    /// Its pattern and guard, as written.
    pub pattern: &'static str,
    /// How often it has fired.
    pub fired: u64,
}

/// Pairs each method and pattern with its count.
pub fn cases(written: &[(&'static str, &'static str)], fired: &[Cell<u64>]) -> Vec<Case> {
    let cases = written.iter().zip(fired);
    cases
        .map(|(&(method, pattern), fired)| Case {
            method,
            pattern,
            fired: fired.get(),
        })
        .collect()
}

/// A result that a pass returns beside a node, or in place of one. A generated
/// case starts from the default and combines its children's, left to right.
#[diagnostic::on_unimplemented(
    message = "a generated case cannot combine its children's `{Self}`",
    note = "implement `Combine` for `{Self}`, or write a case for every production"
)]
pub trait Combine: Default {
    /// Takes in the result of the next child.
    fn combine(&mut self, other: Self);
}

macro_rules! combine {
    ($(impl$(<$($parameter:ident $(: [$($bound:tt)+])?),+>)? for $ty:ty: |$this:ident, $other:ident| $body:expr;)+) => {$(
        impl$(<$($parameter $(: $($bound)+)?),+>)? Combine for $ty {
            fn combine(&mut self, $other: Self) {
                let $this = self;
                $body;
            }
        }
    )+};
}

combine! {
    impl for bool: |any, other| *any |= other;
    impl for NameSet: |all, other| all.unite(other);
    impl for String: |text, other| text.push_str(&other);
    impl<T> for Vec<T>: |all, other| if all.is_empty() { *all = other } else { all.extend(other) };
    impl<T> for Option<T>: |first, other| *first = first.take().or(other);
    impl<T: [Ord]> for BTreeSet<T>: |all, other| all.extend(other);
    impl<K: [Ord], V> for BTreeMap<K, V>: |all, other| all.extend(other);
    impl<T: [Eq + Hash], S: [BuildHasher + Default]> for HashSet<T, S>: |all, other| all.extend(other);
    impl<K: [Eq + Hash], V, S: [BuildHasher + Default]> for HashMap<K, V, S>: |all, other| all.extend(other);
}

macro_rules! sum {
    ($($number:ty)+) => { combine! { $(impl for $number: |sum, other| *sum += other;)+ } };
}

sum!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64);

impl<A: Combine, B: Combine> Combine for (A, B) {
    fn combine(&mut self, other: (A, B)) {
        self.0.combine(other.0);
        self.1.combine(other.1);
    }
}
