//! Lets a hand-written parser read the languages that extend its own.
//!
//! The parser, a [`Host`], goes on building trees of its own language. Where a node may start, it
//! asks [`Forms::prefix`] whether a production of the [`Variant`] stands there, and after a node,
//! [`Forms::infix`], and at the top level, [`Forms::item`]. Those follow the production's notation,
//! and call the host back for its holes.
//! The host keeps a stand-in for each such node, and [`Forms::finish`] makes the variant's tree.
//!
//! So a variant gains whatever the host can read into its own language, and wins a clash with it.

mod forms;
mod host;
mod notation;
mod tree;
mod variant;

pub use forms::Forms;
pub use host::{Hole, Host, Layout};
pub use tree::{Part, StandIn, Tree};
pub use variant::Variant;
