//! Edits by name, which reach into groups.

use super::stage::{Edit, Stage};

/// Edits the first stage called `name`, and says whether there is one. A stage hides those of its
/// name in a group, which `group.name` still reaches.
pub fn apply(stages: &mut Vec<Stage>, name: &str, edit: &Edit) -> bool {
    if let Some(index) = stages.iter().position(|stage| stage.name == name) {
        match edit.clone() {
            Edit::InsertBefore(stage) => insert(stages, index, 0, stage),
            Edit::InsertAfter(stage) => insert(stages, index, 1, stage),
            Edit::Replace(stage) => replace(&mut stages[index], stage),
            Edit::Remove => drop(stages.remove(index)),
        }
        return true;
    }
    stages.iter_mut().any(|stage| {
        let rest = name.strip_prefix(stage.name);
        let name = rest.and_then(|rest| rest.strip_prefix('.')).unwrap_or(name);
        apply_within(stage, name, edit)
    })
}

fn apply_within(stage: &mut Stage, name: &str, edit: &Edit) -> bool {
    let Some(group) = &mut stage.group else {
        return false;
    };
    let is_found = apply(&mut group.passes.stages, name, edit);
    if is_found {
        group.edits.push((name.to_string(), edit.clone()));
    }
    is_found
}

/// A group that takes the place of one with its name takes over the edits that were made in it.
fn replace(old: &mut Stage, mut new: Stage) {
    if let Some(group) = old.group.as_ref().filter(|_| old.name == new.name) {
        for (name, edit) in &group.edits {
            apply_within(&mut new, name, edit);
        }
    }
    (new.repetition, new.chain) = (old.repetition, old.chain);
    *old = new;
}

/// A pass that lands between two repeated ones is repeated with them.
fn insert(stages: &mut Vec<Stage>, neighbour: usize, offset: usize, stage: Stage) {
    let (chain, index) = (stages[neighbour].chain, neighbour + offset);
    let around = |index: Option<usize>| stages.get(index?)?.repetition;
    let repetition =
        around(Some(index)).filter(|&round| around(index.checked_sub(1)) == Some(round));
    stages.insert(
        index,
        Stage {
            repetition,
            chain,
            ..stage
        },
    );
}
