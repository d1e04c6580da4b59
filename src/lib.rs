//! A sequent-calculus compiler.
