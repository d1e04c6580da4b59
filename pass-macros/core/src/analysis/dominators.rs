//! Dominators, as in "A Simple, Fast Dominance Algorithm".

use super::graph::Graph;

/// Which blocks lie on every path from the entry to which.
#[derive(Clone, Debug, Default)]
pub struct Dominators {
    parents: Vec<usize>,
    /// Where each block's subtree lies in a preorder of the tree.
    starts: Vec<usize>,
    sizes: Vec<usize>,
}

impl Dominators {
    /// The vertices are in reverse postorder.
    pub(super) fn of(graph: &Graph) -> Dominators {
        let parents = parents(graph);
        let count = parents.len();
        let mut sizes = vec![1; count];
        for block in (1..count).rev() {
            sizes[parents[block]] += sizes[block];
        }
        let (mut starts, mut next) = (vec![0; count], vec![1; count]);
        for block in 1..count {
            starts[block] = next[parents[block]];
            next[parents[block]] += sizes[block];
            next[block] = starts[block] + 1;
        }
        Dominators {
            parents,
            starts,
            sizes,
        }
    }

    /// Whether every path to `block` goes through `earlier`, or it is the same.
    pub fn dominates(&self, earlier: usize, block: usize) -> bool {
        let start = self.starts[earlier];
        (start..start + self.sizes[earlier]).contains(&self.starts[block])
    }

    /// The nearest other block that dominates `block`. The entry has none.
    pub fn parent(&self, block: usize) -> Option<usize> {
        (block > 0).then(|| self.parents[block])
    }
}

fn parents(graph: &Graph) -> Vec<usize> {
    const UNKNOWN: usize = usize::MAX;
    let count = graph.predecessors.len();
    let mut parents: Vec<usize> = (0..count)
        .map(|block| if block == 0 { 0 } else { UNKNOWN })
        .collect();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for block in 1..count {
            let sources = graph.predecessors[block].iter().copied();
            let known = sources.filter(|&source| parents[source] != UNKNOWN);
            let parent = known.reduce(|first, second| common_ancestor(&parents, first, second));
            let parent = parent.expect("an earlier block leads to it");
            has_changed |= std::mem::replace(&mut parents[block], parent) != parent;
        }
    }
    parents
}

fn common_ancestor(parents: &[usize], mut first: usize, mut second: usize) -> usize {
    while first != second {
        (first, second) = (first.min(second), parents[first.max(second)]);
    }
    first
}
