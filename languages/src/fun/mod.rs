//! Fun, the surface language: its source parser and its type checker.

pub(crate) mod spec;
