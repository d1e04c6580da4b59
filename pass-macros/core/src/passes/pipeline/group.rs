//! Stages that are made of stages, and how a pipeline puts their passes in one row to run them.

use super::stage::{Enclosing, Stage};
use crate::Symbol;

/// The names that are in use, each with the group whose pass has it, if it is an inner one.
pub struct Taken(Vec<(&'static str, Option<&'static str>)>);

impl Taken {
    /// The names of `stages` themselves, which hide those within any group.
    pub fn by<'a>(stages: impl Iterator<Item = &'a Stage>) -> Taken {
        Taken(stages.map(|stage| (stage.name, None)).collect())
    }

    /// What to call something within `group`: `name`, or `group.name` if that is in use elsewhere.
    fn claim(&mut self, name: &'static str, group: &'static str) -> &'static str {
        match self.0.iter().find(|taken| taken.0 == name) {
            Some(&(_, owner)) if owner == Some(group) => name,
            Some(_) => Symbol::from(format!("{group}.{name}")).as_str(),
            None => self.0.push_mut((name, Some(group))).0,
        }
    }
}

/// Each group becomes its passes.
pub fn flatten(stages: &[Stage], taken: &mut Taken) -> Vec<Stage> {
    let repetitions = stages.iter().filter_map(|stage| stage.repetition);
    let mut unused_repetition = repetitions.max().map_or(0, |last| last + 1);
    let mut flat = Vec::new();
    for stage in stages {
        let Some(group) = &stage.group else {
            flat.push(stage.clone());
            continue;
        };
        let inner = &group.passes.stages;
        let mut passes = flatten(inner, &mut Taken::by(inner.iter()));
        let (count, first_repetition) = (passes.len(), unused_repetition);
        for (index, pass) in passes.iter_mut().enumerate() {
            pass.name = taken.claim(pass.name, stage.name);
            for group in &mut pass.within {
                group.name = taken.claim(group.name, stage.name);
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

/// Keeps the stages that pass `test`. A group then starts and ends with those that are left of it.
pub fn retain(stages: &mut Vec<Stage>, test: impl Fn(&Stage) -> bool) {
    // The groups that have lost their first pass, until another takes its place.
    let mut unstarted = Vec::new();
    for mut stage in std::mem::take(stages) {
        if test(&stage) {
            for group in &mut stage.within {
                group.starts_here |= unstarted.contains(&group.name);
            }
            unstarted.clear();
            stages.push(stage);
            continue;
        }
        let started = stage.within.iter().filter(|group| group.starts_here);
        unstarted.extend(started.map(|group| group.name));
        if let Some(previous) = stages.last_mut() {
            for (kept, lost) in previous.within.iter_mut().zip(&stage.within) {
                kept.ends_here |= kept.name == lost.name && lost.ends_here;
            }
        }
    }
}
