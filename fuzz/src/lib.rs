//! What the fuzzers check of each text. Only their `main`s need libFuzzer, so this always builds.

pub mod dump;
pub mod source;
