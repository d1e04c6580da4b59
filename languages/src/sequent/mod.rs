//! What goes with [`Fc`](crate::Fc) and [`Seq`](crate::Seq): the languages of "Sequent Calculus as
//! a Compiler Intermediate Language", with the casts of "Typing Dual System FC and Sequent Core".

mod arguments;
mod casts;
mod check;
mod coercions;
mod context;
mod either;
pub(crate) mod fc;
mod generate;
mod machine;
pub mod rewriting;
pub(crate) mod seq;
mod terminals;
mod types;

pub use arguments::{Argument, type_arguments};
pub use context::Context;
pub use fc::{annotate_fc, step_fc};
pub use generate::generate;
pub use seq::{annotate_seq, step_seq};
pub use terminals::{Primitive, Tag};
pub use types::{function_type, int, is_int, split_application};
