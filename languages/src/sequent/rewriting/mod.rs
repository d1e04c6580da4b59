//! What the passes on [`Seq`](crate::Seq) share. It is not stable yet.

mod groups;
mod shrink;
mod substitution;
mod uses;

pub use groups::{Group, within};
pub use shrink::{argument_for, is_trivial, with_copies};
pub use substitution::{beta, bind, call_stack, inline_jump, mu, peel, plug};
pub use uses::{live_items, uses, weight};
