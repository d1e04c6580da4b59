//! The optimiser's passes on Core's fragments.

mod expand_thunks;
mod hoist_values;
mod inline_definitions;
mod name_cuts;
mod remove_dead_parameters;
mod return_whole;
mod simplify;
mod sink_values;
mod specialise;
mod unroll_loops;

pub use expand_thunks::ExpandThunks;
pub use hoist_values::HoistValues;
pub use inline_definitions::InlineDefinitions;
pub use name_cuts::NameCuts;
pub use remove_dead_parameters::RemoveDeadParameters;
pub use return_whole::ReturnWhole;
pub use simplify::Simplify;
pub use sink_values::SinkValues;
pub use specialise::Specialise;
pub use unroll_loops::UnrollLoops;
