//! Allocation and reference counting.
//!
//! A function owns one reference to each cell that its context can reach, however
//! many variables name it. So a substitution's duplicate costs a count only when
//! it leaves the function, and an omission only when it was the last.

use indexmap::IndexMap;
use pass_macros::{Label, Name};
use rustc_hash::FxBuildHasher;

use super::builder::Builder;
use super::layout::{COUNT_OFFSET, Cell};
use super::value::{Kind, Word};
use crate::Machine::*;
use crate::machine::Width::{self, Half};
use crate::machine::{Condition, Heat};
use crate::runtime::FREE;

/// References that the current function owns.
pub type Owned = IndexMap<Name, Kind, FxBuildHasher>;

/// A field of a cell that is being opened.
pub struct Field {
    pub name: Name,
    pub kind: Kind,
    pub offset: i32,
    pub is_used: bool,
}

fn at(cell: Name, offset: i32) -> Place {
    Place(Value(cell), None, offset)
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

    /// Gives `words` away while the function goes on owning `kept`.
    pub fn hand_over(&mut self, words: impl IntoIterator<Item = Word>, kept: &Owned) {
        let mut given = Owned::default();
        for (name, kind) in words.into_iter().filter_map(Word::reference) {
            if given.insert(name, kind).is_some() || kept.contains_key(&name) {
                self.share(name, kind);
            }
        }
    }

    pub fn release_all_but(&mut self, owned: &Owned, kept: &Owned) {
        for (&name, &kind) in owned.iter().filter(|(name, _)| !kept.contains_key(*name)) {
            self.release(name, kind);
        }
    }

    /// Loads the fields that are used, which the function then owns. Unless it
    /// keeps the cell, the last reference's fields move out without any counting.
    pub fn open(&mut self, cell: Name, size: i32, fields: &[Field], is_kept: bool) {
        let load = |code: &mut Builder, field: &Field| {
            code.emit(Load(field.name, Width::Word, at(cell, field.offset)))
        };
        let used = || fields.iter().filter(|field| field.is_used);
        used().for_each(|field| load(self, field));
        let share_used =
            |code: &mut Builder| used().for_each(|field| code.share(field.name, field.kind));
        if is_kept {
            return share_used(self);
        }
        let dismantle = |code: &mut Builder| {
            for field in fields
                .iter()
                .filter(|field| !field.is_used && field.kind != Kind::Plain)
            {
                load(code, field);
                code.release(field.name, field.kind);
            }
            code.emit(Recycle(Value(cell), Constant(size.into())));
        };
        self.give_up(cell, Heat::Hot, dismantle, share_used);
    }

    pub fn share(&mut self, name: Name, kind: Kind) {
        self.if_pointer(name, kind, |code| code.count(name, 1));
    }

    fn release(&mut self, name: Name, kind: Kind) {
        let free = |code: &mut Builder| code.emit(CallAside(Label::new(FREE), Value(name)));
        self.if_pointer(name, kind, |code| {
            code.give_up(name, Heat::Cold, free, |_| ())
        });
    }

    pub fn count(&mut self, cell: Name, by: i32) {
        self.emit(Increase(Half, at(cell, COUNT_OFFSET), by));
    }

    fn give_up(
        &mut self,
        cell: Name,
        heat: Heat,
        last: impl FnOnce(&mut Builder),
        shared: impl FnOnce(&mut Builder),
    ) {
        let others = self.load(Half, at(cell, COUNT_OFFSET));
        let last = |code: &mut Builder| {
            last(code);
            None
        };
        let shared = |code: &mut Builder| {
            code.count(cell, -1);
            shared(code);
            None
        };
        self.choose(
            (Condition::Eq, Value(others), Constant(0)),
            heat,
            last,
            shared,
        );
    }

    fn if_pointer(&mut self, name: Name, kind: Kind, then: impl FnOnce(&mut Builder)) {
        match kind {
            Kind::Plain => {}
            Kind::Pointer => then(self),
            Kind::PointerOrTag => {
                let (heat, pointer, join) =
                    (self.heat, Name::fresh("pointer"), Name::fresh("join"));
                self.end(Branch(
                    Condition::Overlaps,
                    Value(name),
                    Constant(1),
                    join,
                    pointer,
                ));
                self.begin(pointer, Vec::new(), heat);
                then(self);
                self.end(Goto(join, []));
                self.begin(join, Vec::new(), heat);
            }
        }
    }
}
