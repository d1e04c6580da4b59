//! The graph of the labels that definitions mention.

use rustc_hash::FxHashMap;

use super::graph::Graph;
use crate::{Label, Syntax};

/// A vertex for each definition, with an edge to each one whose label it mentions, as often as it
/// does. `label` gives a definition's own, which counts from its second occurrence.
pub fn calls<D: Syntax>(definitions: &[D], label: impl Fn(&D) -> Label) -> Graph {
    let vertices: FxHashMap<Label, usize> = definitions.iter().map(&label).zip(0..).collect();
    let edges = |definition: &D| {
        let mut own = Some(label(definition));
        let mentions = definition.descendants::<Label>();
        let others = mentions.filter(|&&each| own.take_if(|own| *own == each).is_none());
        others
            .filter_map(|each| vertices.get(each).copied())
            .collect()
    };
    Graph::new(definitions.iter().map(edges).collect())
}
