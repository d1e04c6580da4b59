//! A compiler from a small λ-calculus to SSA, after sections 2 and 3 of
//! "Intermediate Languages for Optimization".

mod anf;
mod cps;
mod joins;
mod lambda;
mod lifted;
mod named;
mod ssa;

mod find_join_points;
mod lift_functions;
mod name_functions;
mod translate_to_anf;
mod translate_to_cps;
mod translate_to_ssa;

pub mod evaluate;

use pass_macros::Pipeline;

pub use anf::Anf;
pub use cps::Cps;
pub use joins::Joins;
pub use lambda::{Lambda, Operator};
pub use lifted::Lifted;
pub use named::Named;
pub use ssa::Ssa;

pub use find_join_points::FindJoinPoints;
pub use lift_functions::LiftFunctions;
pub use name_functions::NameFunctions;
pub use translate_to_anf::TranslateToAnf;
pub use translate_to_cps::TranslateToCps;
pub use translate_to_ssa::TranslateToSsa;

/// From Lambda to Ssa, with the route through Cps on offer.
pub fn pipeline() -> Pipeline {
    Pipeline::new()
        .then(NameFunctions)
        .then(TranslateToAnf)
        .then(FindJoinPoints::default())
        .then(LiftFunctions::default())
        .then(TranslateToSsa::default())
        .offer(TranslateToCps)
}
