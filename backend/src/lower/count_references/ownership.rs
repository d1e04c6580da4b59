//! Which references a function owns, and the counts by which that changes.
//!
//! The fields of a match are not owned at first. They stay valid for as long as the function owns
//! the cell that they came from, or a cell that that one came from:
//!
//! ```text
//! match xs { Cons(rest, x) =>        rest is valid because xs is owned
//!   consume xs as Cons(rest, -);     xs is no longer used, so rest is owned from here on
//! ```
//!
//! If `xs` was the last reference, `consume` takes `rest` out of it without counting. A field is
//! shared only if the cell is given away, or is not held by a frame or a call that needs the field.

use std::rc::Rc;

use pass_macros::prelude::*;

use super::CountReferences;
use crate::lower::languages::LaidOut;
use crate::machine::Form;

/// What keeps a reference valid while the function does not own it.
#[derive(Clone)]
pub enum Keeper {
    /// Nothing: the function owns it from the start.
    Function,
    /// A caller, or it is static.
    Lender,
    /// The cell that it is a field of.
    Cell(Rc<Opening>),
}

/// One match of a cell.
pub struct Opening {
    pub cell: Name,
    pub shape: Label,
    pub fields: Vec<Name>,
}

pub enum Count {
    Share(Form, LaidOut::Operand),
    Release(Form, Name),
    /// With the fields that are taken.
    Consume(Rc<Opening>, Vec<Name>),
}

#[matching(LaidOut)]
impl Count {
    pub fn shared(&self) -> Option<Name> {
        let Count::Share(_, cell) = self else {
            return None;
        };
        if let Value(x) = cell { Some(x) } else { None }
    }
}

#[matching(LaidOut)]
impl CountReferences {
    /// Records the references among `params`, and gives them.
    pub(super) fn declare(&mut self, params: &[Param], keeper: &Keeper) -> NameSet {
        let mut references = NameSet::default();
        for param in params {
            if let Param(x, Reference(form, _)) = param {
                self.references.insert(x, (form, keeper.clone()));
                references.insert(x);
            }
        }
        references
    }

    pub(super) fn open(&mut self, v: &Operand, shape: Label, fields: &[Param]) {
        let mut keeper = Keeper::Lender;
        if let Value(cell) = v {
            let opening = Rc::new(Opening {
                cell,
                shape,
                fields: fields.iter().map(|field| field.name).collect(),
            });
            self.opened.refine(cell, opening.clone());
            if self.needs_keeping(cell) {
                keeper = Keeper::Cell(opening);
            }
        }
        self.declare(fields, &keeper);
    }

    /// Whether it is a reference that only this function keeps valid.
    pub(super) fn needs_keeping(&self, x: Name) -> bool {
        let keeper = self.references.get(&x).map(|reference| &reference.1);
        keeper.is_some_and(|keeper| !matches!(keeper, Keeper::Lender))
    }

    pub(super) fn held_by(&self, frame: Name) -> NameSet {
        self.frames.get(&frame).cloned().unwrap_or_default()
    }

    /// What has to stay owned for `names`: those of them that are, and what the frames among them hold.
    pub(super) fn held_for(&self, names: &NameSet, owned: &NameSet) -> NameSet {
        let mut held = owned
            .clone()
            .without(owned.iter().filter(|&x| !names.contains(x)));
        for frame in names.iter().filter_map(|k| self.frames.get(&k)) {
            held.extend(frame.iter());
        }
        held
    }

    /// Shares each of `values`, unless it can leave with the function's own reference.
    pub(super) fn give_away(
        &self,
        values: &[Operand],
        owned: &NameSet,
        kept: &NameSet,
    ) -> Vec<Count> {
        let mut given = Vec::new();
        let count = |value: &Operand| match value {
            Value(x) if owned.contains(x) && !kept.contains(x) && !given.contains(&x) => {
                given.push(x);
                None
            }
            Value(x) => Some(Count::Share(self.form(x)?, value.clone())),
            Address(_) => Some(Count::Share(Form::Cell, value.clone())),
            Constant(_) => None,
        };
        values.iter().filter_map(count).collect()
    }

    /// Shares each field among `names` that `kept` alone would not keep valid, and adds it there.
    pub(super) fn own_fields(
        &self,
        names: impl Iterator<Item = Name>,
        kept: &mut NameSet,
        owned: &NameSet,
        counts: &mut Vec<Count>,
    ) {
        for x in names {
            if let Some(&(_, Keeper::Cell(_))) = self.references.get(&x)
                && !owned.contains(x)
                && !kept.contains(x)
                && self.nearest_among(x, kept).is_none()
            {
                counts.extend(self.form(x).map(|form| Count::Share(form, Value(x))));
                kept.insert(x);
            }
        }
    }

    /// Gives up each owned reference that `live` does not need.
    pub(super) fn release_unused(&self, owned: &mut NameSet, live: &NameSet) -> Vec<Count> {
        let mut counts = Vec::new();
        if owned.iter().any(|x| !live.contains(x)) {
            let kept = self.held_for(live, owned);
            for cell in owned.clone().iter().filter(|&x| !kept.contains(x)) {
                self.give_up(cell, owned, [&kept, live], &mut counts);
            }
        }
        counts
    }

    fn give_up(
        &self,
        cell: Name,
        owned: &mut NameSet,
        [kept, live]: [&NameSet; 2],
        counts: &mut Vec<Count>,
    ) {
        let Some(latest) = self.opened.get(cell) else {
            owned.remove(cell);
            return counts.extend(self.form(cell).map(|form| Count::Release(form, cell)));
        };
        // The fields of `cell` through which alone some live variable is valid.
        let at_risk = live
            .iter()
            .filter(|&x| !owned.contains(x) && self.nearest_among(x, kept).is_none());
        let needed = at_risk.filter_map(|x| self.nearest_among(x, owned));
        let needed: Vec<(&Rc<Opening>, Name)> =
            needed.filter(|(opening, _)| opening.cell == cell).collect();
        let chosen = needed.first().map_or(latest, |first| first.0);
        owned.remove(cell);
        let (mut taken, mut fields) = (Vec::new(), NameSet::default());
        for (opening, field) in needed {
            if Rc::ptr_eq(opening, chosen) {
                taken.push(field);
            } else if !fields.contains(field) {
                // A cell that was matched twice has two names for each field.
                counts.extend(
                    self.form(field)
                        .map(|form| Count::Share(form, Value(field))),
                );
            }
            fields.insert(field);
        }
        counts.push(Count::Consume(chosen.clone(), taken));
        owned.extend(fields.iter());
        for field in fields.iter().filter(|&field| !live.contains(field)) {
            self.give_up(field, owned, [kept, live], counts);
        }
    }

    /// Of the cells that `x` lies within, the nearest in `cells`: its match, and its field that leads to `x`.
    fn nearest_among(&self, mut x: Name, cells: &NameSet) -> Option<(&Rc<Opening>, Name)> {
        while let (_, Keeper::Cell(opening)) = self.references.get(&x)? {
            if cells.contains(opening.cell) {
                return Some((opening, x));
            }
            x = opening.cell;
        }
        None
    }

    /// `None` if it is no reference. One that has been matched as a cell is surely one.
    fn form(&self, x: Name) -> Option<Form> {
        let (form, _) = self.references.get(&x)?;
        Some(self.opened.get(x).map_or(*form, |_| Form::Cell))
    }
}
