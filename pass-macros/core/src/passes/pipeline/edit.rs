//! Edits by name, which reach into groups.

use super::stage::{Edit, InnerEdit, Stage, unqualified};

/// Edits the first stage called `name`, and says whether there is one. A stage hides those of its
/// name in a group, which `group.name` still reaches.
pub(super) fn apply(stages: &mut Vec<Stage>, name: &str, edit: &Edit) -> bool {
    if let Some(index) = stages.iter().position(|stage| stage.name == name) {
        match edit.clone() {
            Edit::InsertBefore(stage) => insert(stages, index, 0, stage),
            Edit::InsertAfter(stage) => insert(stages, index, 1, stage),
            Edit::Replace(stage) => replace(&mut stages[index], stage),
            Edit::Remove => drop(stages.remove(index)),
        }
        return true;
    }
    (stages.iter_mut()).any(|stage| apply_within(stage, unqualified(name, stage.name), edit))
}

/// If `stage` is a group, removes its optimisations at any depth.
pub(super) fn remove_inner_optimisations(stage: &mut Stage) {
    if let Some(group) = &mut stage.group {
        let stages = &mut group.passes.stages;
        stages.retain(|stage| !stage.is_optimisation);
        stages.iter_mut().for_each(remove_inner_optimisations);
        group.edits.push(InnerEdit::RemoveOptimisations);
    }
}

fn apply_within(stage: &mut Stage, name: &str, edit: &Edit) -> bool {
    let Some(group) = &mut stage.group else {
        return false;
    };
    let is_found = apply(&mut group.passes.stages, name, edit);
    if is_found {
        group
            .edits
            .push(InnerEdit::At(name.to_string(), Box::new(edit.clone())));
    }
    is_found
}

/// A group that takes the place of one with its name takes over the edits that were made in it.
fn replace(old: &mut Stage, mut new: Stage) {
    if let Some(group) = old.group.as_ref().filter(|_| old.name == new.name) {
        group.edits.iter().for_each(|edit| redo(&mut new, edit));
    }
    (new.repetition, new.chain) = (old.repetition, old.chain);
    *old = new;
}

/// An edit that finds no place is a mistake: a user's pass must not be left out in silence.
fn redo(stage: &mut Stage, edit: &InnerEdit) {
    match edit {
        InnerEdit::RemoveOptimisations => remove_inner_optimisations(stage),
        InnerEdit::At(name, edit) => {
            if !apply_within(stage, name, edit)
                && let Some(group) = &mut stage.group
            {
                group.passes.mistake.get_or_insert(format!(
                    "`{}` was edited at `{name}`, but the group that replaces it has no such pass",
                    stage.name
                ));
            }
        }
    }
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
