//! Reads a Rust pattern in which productions nest as if nodes were not boxed.
//!
//! ```text
//! written                   read, where `Expr` includes `Atom`
//! Sub(Lit(0), rec!(b))      Form(Sub, [Form(Atom, [Form(Lit, [Plain(0)])]), Recurse(b)])
//! ```
//!
//! `coverage` then checks the [`Pattern`], and `lower` turns it into plain Rust.
//!
//! | File | Has |
//! |---|---|
//! | `tree` | the result |
//! | `read` | the reader, with a case for each kind of Rust pattern |
//! | `production` | a production's name and fields, looked up in the spec |
//! | `place` | the type of the value that a pattern meets |
//! | `rust` | questions about a pattern as it is written |

mod place;
mod production;
mod read;
mod rust;
mod tree;

pub use place::Place;
pub use read::Reader;
pub use rust::{is_catch_all, variables};
pub use tree::{Form, Pattern, Recursion};
