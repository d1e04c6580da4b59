//! Names: a text for people and a number for identity.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::Symbol;

// Dumps and sets depend on the order of numbers alone, so they are the same in
// every run, whatever other threads draw meanwhile.
static NEXT_NUMBER: AtomicU64 = AtomicU64::new(1);

macro_rules! numbered_text {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name {
            number: u64,
            text: Symbol,
        }

        impl $name {
            /// The one that is written `text` in a source file: equal texts give equal results.
            pub fn new(text: impl Into<Symbol>) -> Self {
                Self { number: 0, text: text.into() }
            }

            /// One that differs from all others. Dumps spell it like `text`.
            pub fn fresh(text: impl Into<Symbol>) -> Self {
                let number = NEXT_NUMBER.fetch_add(1, Ordering::Relaxed);
                Self { number, text: text.into() }
            }

            /// A fresh one with the same text.
            #[must_use]
            pub fn refresh(self) -> Self {
                Self::fresh(self.text)
            }

            /// The text, without the number.
            pub fn text(self) -> Symbol {
                self.text
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.text.fmt(f)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}#{}", self.text, self.number)
            }
        }
    };
}

numbered_text! {
    /// A lexically scoped name. A field marked `binds` binds it; any other field uses it.
    Name
}

numbered_text! {
    /// A global name, such as a top-level definition's. It is in scope everywhere,
    /// so it is never free and never renamed.
    Label
}

/// The candidate closest to a misspelled `word`, if any is close enough to suggest.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 200;
    let tolerance = Some(word.chars().count()).filter(|&length| length <= LONGEST)? / 3;
    let word = word.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| candidate.len() <= 2 * LONGEST)
        .map(|candidate| {
            (
                strsim::osa_distance(&word, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|(_, candidate)| candidate)
}
