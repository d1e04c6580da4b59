//! Stages that are made of stages, and how a pipeline puts their passes in one row to run them.

use super::stage::{Enclosing, Stage};
use crate::Symbol;

/// Each group becomes its passes. One whose name is in `taken` is called `group.name`.
pub fn flatten(stages: &[Stage], taken: &[&str]) -> Vec<Stage> {
    let repetitions = stages.iter().filter_map(|stage| stage.repetition);
    let mut unused_repetition = repetitions.max().map_or(0, |last| last + 1);
    let mut flat = Vec::new();
    for stage in stages {
        let Some(group) = &stage.group else {
            flat.push(stage.clone());
            continue;
        };
        let inner = &group.passes.stages;
        let mut passes = flatten(inner, &Vec::from_iter(inner.iter().map(|each| each.name)));
        let (count, first_repetition) = (passes.len(), unused_repetition);
        for (index, pass) in passes.iter_mut().enumerate() {
            if taken.contains(&pass.name) {
                pass.name = Symbol::from(format!("{}.{}", stage.name, pass.name)).as_str();
            }
            let own = pass.repetition.map(|number| first_repetition + number);
            unused_repetition = unused_repetition.max(own.map_or(0, |number| number + 1));
            pass.repetition = stage.repetition.or(own);
            pass.chain = stage.chain;
            pass.is_optimisation |= stage.is_optimisation;
            let enclosing = Enclosing {
                name: stage.name,
                summary: stage.summary,
                source: stage.source,
                target: stage.target,
                starts_here: index == 0,
                ends_here: index + 1 == count,
            };
            pass.within.insert(0, enclosing);
        }
        flat.extend(passes);
    }
    flat
}

/// Keeps the stages that pass `test`. If a group loses its last pass, the one before ends it.
pub fn retain(stages: &mut Vec<Stage>, test: impl Fn(&Stage) -> bool) {
    for stage in std::mem::take(stages) {
        if test(&stage) {
            stages.push(stage);
        } else if let Some(previous) = stages.last_mut() {
            for (kept, lost) in previous.within.iter_mut().zip(&stage.within) {
                kept.ends_here |= kept.name == lost.name && lost.ends_here;
            }
        }
    }
}
