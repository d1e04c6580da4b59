//! Reference counting.
//!
//! A function owns one reference to each cell that its context holds, however many
//! variables name it. So a substitution's duplicate costs a count only when it leaves
//! the function, and an omission only when it was the last.
//!
//! A match counts nothing: the fields lean on the cell that they came from. When that
//! cell dies, its share of them moves to the function if the reference was the last,
//! and they are shared if it was not.

use indexmap::IndexMap;
use pass_macros::{Name, with_stack};
use rustc_hash::FxBuildHasher;

use super::layout::{COUNT_OFFSET, Cell};
use super::value::{Hold, Kind, Value, Word};
use super::{Context, Lowering};
use crate::Machine::{
    self, Allocate, Constant, Increase, Load, Place, Recycle, Release, Share, Store,
};
use crate::machine::builder::Builder;
use crate::machine::{Condition, Heat, Width};

/// References that the current function owns.
pub type Owned = IndexMap<Name, Kind, FxBuildHasher>;

/// A cell whose fields have been loaded.
pub struct Opening {
    cell: Name,
    hold: Hold,
    size: i32,
    references: Vec<(Name, Kind, i32)>,
}

fn at(cell: Name, offset: i32) -> Place {
    Place(Machine::Value(cell), None, offset)
}

impl Builder {
    pub fn allocate(&mut self, cell: &Cell, fields: &[Word]) -> Name {
        let new = self.define("cell", |x| Allocate(x, Constant(cell.size.into())));
        self.emit(Store(Width::Word, at(new, 0), Constant(cell.shape.into())));
        for (field, &offset) in fields.iter().zip(&cell.offsets) {
            self.emit(Store(Width::Word, at(new, offset), field.operand()));
        }
        new
    }

    /// Gives `values` away while the function goes on owning `kept`.
    pub fn hand_over<'a>(&mut self, values: impl IntoIterator<Item = &'a Value>, kept: &Owned) {
        let mut given = Owned::default();
        for value in values {
            if let Some((name, kind)) = value.reference()
                && (value.hold != Hold::Owned
                    || kept.contains_key(&name)
                    || given.insert(name, kind).is_some())
            {
                self.share(name, kind);
            }
        }
    }

    pub fn release_all_but(&mut self, owned: &Owned, kept: &Owned) {
        for (&name, &kind) in owned.iter().filter(|(name, _)| !kept.contains_key(*name)) {
            self.release(name, kind);
        }
    }

    fn share(&mut self, name: Name, kind: Kind) {
        if let Kind::Reference(form, _) = kind {
            self.emit(Share(form, Machine::Value(name)));
        }
    }

    fn release(&mut self, name: Name, kind: Kind) {
        if let Kind::Reference(form, free) = kind {
            self.emit(Release(form, Machine::Value(name), free));
        }
    }

    pub fn count(&mut self, cell: Name, by: i32) {
        self.emit(Increase(Width::Half, at(cell, COUNT_OFFSET), by));
    }

    /// Gives up the cell, after which the function owns the fields in `taken`.
    fn dismantle(&mut self, opening: &Opening, taken: &Owned) {
        let last = |code: &mut Builder| {
            for &(name, kind, offset) in &opening.references {
                if !taken.contains_key(&name) {
                    let again = code.load(Width::Word, at(opening.cell, offset));
                    code.release(again, kind);
                }
            }
            code.emit(Recycle(
                Machine::Value(opening.cell),
                Constant(opening.size.into()),
            ));
            None
        };
        let shared = |code: &mut Builder| {
            code.count(opening.cell, -1);
            taken
                .iter()
                .for_each(|(&name, &kind)| code.share(name, kind));
            None
        };
        let others = self.load(Width::Half, at(opening.cell, COUNT_OFFSET));
        let is_last = (Condition::Eq, Machine::Value(others), Constant(0));
        self.choose(is_last, Heat::Hot, last, shared);
    }
}

impl Lowering {
    /// Loads `fields` from a cell, and gives the number of this opening if the function may have to give it up.
    pub(super) fn open<'a>(
        &mut self,
        whole: Value,
        cell: &Cell,
        fields: impl Iterator<Item = &'a mut Value>,
    ) -> Option<usize> {
        let (name, _) = whole.reference().expect("a cell is a reference");
        let number = (whole.hold != Hold::Borrowed).then_some(self.openings.len());
        let mut references = Vec::new();
        for (field, &offset) in fields.zip(&cell.offsets) {
            let Word::Register(x, kind) = field.word() else {
                unreachable!("a field is loaded")
            };
            self.code.emit(Load(x, Width::Word, at(name, offset)));
            field.hold = number.map_or(Hold::Borrowed, Hold::Field);
            references.extend((kind != Kind::Plain).then_some((x, kind, offset)));
        }
        self.openings.push(Opening {
            cell: name,
            hold: whole.hold,
            size: cell.size,
            references,
        });
        number
    }

    /// For a field, the cells that it leans on, nearest first: each one's opening, and its field that leads here.
    fn supports(&self, value: &Value) -> impl Iterator<Item = (usize, Name)> {
        let within = |hold, name| {
            if let Hold::Field(opening) = hold {
                Some((opening, name))
            } else {
                None
            }
        };
        let first = value
            .reference()
            .and_then(|(name, _)| within(value.hold, name));
        std::iter::successors(first, move |&(opening, _)| {
            within(self.openings[opening].hold, self.openings[opening].cell)
        })
    }

    fn support_among(&self, value: &Value, owned: &Owned) -> Option<(usize, Name)> {
        self.supports(value)
            .find(|&(opening, _)| owned.contains_key(&self.openings[opening].cell))
    }

    /// Shares each field among `values` that would lean on nothing if the function owned only `kept`, and adds it there.
    pub(super) fn secure<'a>(
        &mut self,
        values: impl IntoIterator<Item = &'a mut Value>,
        kept: &mut Owned,
        before: &Owned,
    ) {
        for value in values {
            if let (Hold::Field(_), Some((name, kind))) = (value.hold, value.reference())
                && self.support_among(value, kept).is_none()
            {
                if kept.insert(name, kind).is_none() && !before.contains_key(&name) {
                    self.code.share(name, kind);
                }
                value.hold = Hold::Owned;
            }
        }
    }

    /// Gives up what `before` owns and `after` does not.
    pub(super) fn narrow(&mut self, before: &Context, after: &mut Context) {
        let mut owned = self.owned_by(before);
        adopt(after, &owned);
        let kept = self.owned_by(after);
        let dying: Vec<(Name, Kind)> = owned
            .iter()
            .filter(|(name, _)| !kept.contains_key(*name))
            .map(|(&name, &kind)| (name, kind))
            .collect();
        if dying.is_empty() {
            return;
        }
        let opened = before
            .iter()
            .filter_map(|(_, value)| Some((value.reference()?.0, value.opened?)));
        let opened: rustc_hash::FxHashMap<Name, usize> = opened.collect();
        for (name, kind) in dying {
            self.give_up(
                name,
                kind,
                opened.get(&name).copied(),
                &mut owned,
                &kept,
                after,
            );
        }
    }

    fn give_up(
        &mut self,
        cell: Name,
        kind: Kind,
        opened: Option<usize>,
        owned: &mut Owned,
        kept: &Owned,
        after: &mut Context,
    ) {
        let leaning = after
            .iter()
            .filter(|(_, value)| self.support_among(value, kept).is_none());
        let leaning = leaning.filter_map(|(_, value)| self.support_among(value, owned));
        let leaning: Vec<(usize, Name)> = leaning
            .filter(|&(opening, _)| self.openings[opening].cell == cell)
            .collect();
        owned.swap_remove(&cell);
        let Some(chosen) = leaning.first().map(|support| support.0).or(opened) else {
            return self.code.release(cell, kind);
        };
        let (mut taken, mut others) = (Owned::default(), Owned::default());
        for (opening, field) in leaning {
            let mut references = self.openings[opening].references.iter();
            let &(_, kind, _) = references
                .find(|each| each.0 == field)
                .expect("it was loaded there");
            // A cell that was matched twice has two names for each field.
            if opening == chosen {
                taken.insert(field, kind);
            } else if others.insert(field, kind).is_none() {
                self.code.share(field, kind);
            }
        }
        self.code.dismantle(&self.openings[chosen], &taken);
        taken.extend(others);
        owned.extend(&taken);
        let adopted = adopt(after, &taken);
        for (&field, &kind) in taken
            .iter()
            .filter(|(field, _)| !adopted.contains_key(*field))
        {
            with_stack(|| self.give_up(field, kind, None, owned, kept, after));
        }
    }
}

/// Marks the fields in `gamma` that the function has come to own, and gives them.
fn adopt(gamma: &mut Context, owned: &Owned) -> Owned {
    let mut adopted = Owned::default();
    for (_, value) in gamma {
        if let (Hold::Field(_), Some((name, kind))) = (value.hold, value.reference())
            && owned.contains_key(&name)
        {
            value.hold = Hold::Owned;
            adopted.insert(name, kind);
        }
    }
    adopted
}
