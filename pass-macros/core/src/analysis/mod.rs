//! What passes ask of a program: counts of uses, environments, graphs and dataflow.
//!
//! `docs/analysis.md` in the repository has an example of each.

mod bindings;
mod calls;
mod dataflow;
mod dominators;
pub(crate) mod embed;
pub(crate) mod facts;
mod flow;
pub(crate) mod graph;
mod liveness;
mod renaming;
mod scope;
mod site;
mod ssa;
mod union_find;

pub use crate::syntax::counts::Counts;
pub use bindings::{Bindings, Env};
pub use calls::calls;
pub use dataflow::{Direction, Solution};
pub use dominators::Dominators;
pub use embed::embed;
pub use flow::{BasicBlock, Flow};
pub use graph::Graph;
pub use renaming::Renaming;
pub use scope::{Environment, Scope};
pub use site::{Fields, Site};
pub use union_find::UnionFind;
