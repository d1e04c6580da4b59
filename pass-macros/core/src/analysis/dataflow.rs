//! The one solver for problems of dataflow.

use std::collections::BTreeSet;

use super::graph::Graph;
use crate::Combine;

/// Which way facts travel along the edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Direction {
    /// From a vertex to its successors.
    Forward,
    /// From a vertex to its predecessors.
    Backward,
}

/// What holds around each vertex.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution<F> {
    /// Where the edges come in.
    pub before: Vec<F>,
    /// Where they go out.
    pub after: Vec<F>,
}

impl Graph {
    /// The least solution. Facts start as their default and [`Combine`] where edges meet.
    /// `transfer` takes a fact across a vertex, and must give no less for more.
    pub fn solve<F: Combine + Clone + PartialEq>(
        &self,
        direction: Direction,
        mut transfer: impl FnMut(usize, &F) -> F,
    ) -> Solution<F> {
        let is_forward = direction == Direction::Forward;
        let (sources, targets) = match is_forward {
            true => (&self.predecessors, &self.successors),
            false => (&self.successors, &self.predecessors),
        };
        let mut inputs = vec![F::default(); sources.len()];
        let mut outputs = inputs.clone();
        // In reverse postorder, a vertex then comes up after those that it depends on.
        let mut pending: BTreeSet<usize> = (0..sources.len()).collect();
        let take = if is_forward {
            BTreeSet::pop_first
        } else {
            BTreeSet::pop_last
        };
        while let Some(vertex) = take(&mut pending) {
            let mut input = F::default();
            for &source in &sources[vertex] {
                input.combine(outputs[source].clone());
            }
            let output = transfer(vertex, &input);
            if output != outputs[vertex] {
                pending.extend(&targets[vertex]);
            }
            (inputs[vertex], outputs[vertex]) = (input, output);
        }
        let (before, after) = if is_forward {
            (inputs, outputs)
        } else {
            (outputs, inputs)
        };
        Solution { before, after }
    }
}
