//! An evaluator for each language. Lambda and Ssa are interpreted; the others are
//! embedded in Lambda. All expect unique names, as `Language::read` leaves them.

mod anf;
mod answer;
mod cps;
mod joins;
mod lambda;
mod lifted;
mod named;
mod ssa;
mod value;

pub use anf::anf;
pub use answer::{Answer, RunCps, RunSsa};
pub use cps::cps;
pub use joins::joins;
pub use lambda::lambda;
pub use lifted::lifted;
pub use named::named;
pub use ssa::ssa;
