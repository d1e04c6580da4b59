//! A function for each type that frees a cell of it, and all that dies with the cell.
//!
//! One function is a loop over all the types that can hold each other. A cell whose other fields
//! have to wait stays on a list that is linked through its header, so no stack is needed. Fields
//! of any other type are released by a call, and those nest no deeper than the declarations.

use cutpass_languages::{Mode, Type};
use indexmap::IndexMap;
use pass_macros::graph::components;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::Lowering;
use super::layout::{COUNT_OFFSET, Cell, Representation};
use super::value::Kind;
use crate::Machine::*;
use crate::machine::builder::Builder;
use crate::machine::{Condition, Convention, Form, Heat, Width};
use crate::runtime::{FREE, WORD};

/// Each type of a cycle has a copy of the loop. Beyond this many, the runtime's slower `_free` serves.
const LONGEST_CYCLE: usize = 6;

/// All that freeing needs to know of a cell. Constructors that agree in it share their code.
#[derive(PartialEq, Eq, Hash)]
struct Outline {
    size: i32,
    references: Vec<Field>,
}

/// Its offset, and the function that frees it.
type Field = (i32, Form, Label);

impl Lowering {
    /// Adds the functions that the code so far, and they themselves, release to.
    pub(super) fn add_freeing(&mut self, types: &[Type]) {
        let numbers: FxHashMap<Type, usize> = types.iter().copied().zip(0..).collect();
        let held = |&ty: &Type| {
            let declaration = self.layouts.declaration(ty);
            let fields = declaration.xtors.iter().flat_map(|xtor| &xtor.params);
            fields
                .filter(|field| field.mode == Mode::Prd)
                .map(|field| numbers[&field.ty])
                .collect()
        };
        let mut cycles: FxHashMap<usize, Vec<(Label, Type)>> = FxHashMap::default();
        let mut missing = FxHashMap::default();
        for (&ty, cycle) in (types.iter()).zip(components(&Vec::from_iter(types.iter().map(held))))
        {
            if let Some(name) = self.layouts.kind(Mode::Prd, ty).free() {
                cycles.entry(cycle).or_default().push((name, ty));
                missing.insert(name, cycle);
            }
        }
        let mut next = 0;
        while let Some(function) = self.functions.get(next).cloned() {
            for instruction in function.blocks.iter().flat_map(|block| &block.body) {
                if let InstructionForm::Release(_, _, name) = *instruction.form()
                    && let Some(cycle) = missing.remove(&name)
                {
                    self.freeing(name, &cycles[&cycle]);
                }
            }
            next += 1;
        }
    }

    fn freeing(&mut self, name: Label, cycle: &[(Label, Type)]) {
        let (first, mut code) = (Name::fresh("first"), Builder::new());
        if cycle.len() > LONGEST_CYCLE {
            code.emit(CallAside(Label::new(FREE), Value(first)));
            code.end(Return([]));
        } else {
            let heads = cycle.iter().map(|member| (member.0, Name::fresh("cell")));
            let mut freeing = Freeing {
                code: &mut code,
                heads: heads.collect(),
                backlog: Name::fresh("backlog"),
                resumptions: Vec::new(),
                is_numbered: false,
            };
            let types = cycle.iter().map(|&(_, ty)| self.layouts.constructors(ty));
            let types: Vec<_> = types.collect();
            let cells = types
                .iter()
                .flat_map(|all| all.iter())
                .filter_map(Representation::cell);
            let waits = cells.map(|cell| freeing.split(&outline(cell)).0.len().saturating_sub(1));
            freeing.is_numbered = waits.sum::<usize>() > 1;
            freeing.descend(name, first, Constant(0));
            for (&(free, _), constructors) in cycle.iter().zip(types) {
                freeing.cell(free, &constructors);
            }
            freeing.finish();
        }
        let blocks = code.into_blocks();
        self.functions
            .push(Function(Convention::Aside, name, [first], blocks));
    }
}

/// The loop for one cycle. Each of its blocks carries the list of waiting cells.
struct Freeing<'a> {
    code: &'a mut Builder,
    /// For each type's function, the block that frees a cell of it.
    heads: FxHashMap<Label, Name>,
    /// The block that takes up the next waiting cell.
    backlog: Name,
    /// The blocks at which a waiting cell goes on.
    resumptions: Vec<Name>,
    /// If there are several, a waiting cell's first field holds the number of its own.
    is_numbered: bool,
}

impl Freeing<'_> {
    fn descend(&mut self, free: Label, cell: Name, waiting: Operand) {
        self.code
            .end(Goto(self.heads[&free], [Value(cell), waiting]));
    }

    fn cell(&mut self, free: Label, constructors: &[Representation]) {
        let [dead, waiting] = ["dead", "waiting"].map(Name::fresh);
        let (mut outlines, mut shapes) = (IndexMap::new(), Vec::new());
        for cell in constructors.iter().filter_map(Representation::cell) {
            let block = outlines.entry(outline(cell));
            let block = *block.or_insert_with(|| Name::fresh("shape"));
            shapes.push((cell.shape.into(), block));
        }
        self.code
            .begin(self.heads[&free], vec![dead, waiting], Heat::Hot);
        self.code.dispatch_on_shape(Value(dead), &shapes);
        for (outline, block) in outlines {
            self.code.begin(block, Vec::new(), Heat::Hot);
            self.fields(&outline, dead, waiting);
        }
    }

    /// The references to types of the cycle, and the others.
    fn split(&self, outline: &Outline) -> (Vec<Field>, Vec<Field>) {
        let references = outline.references.iter();
        references.partition(|field| self.heads.contains_key(&field.2))
    }

    fn fields(&mut self, outline: &Outline, mut dead: Name, mut waiting: Name) {
        let (mut inner, outer) = self.split(outline);
        for (offset, form, free) in outer {
            let child = self.code.load(Width::Word, at(dead, offset));
            self.code.emit(Release(form, Value(child), free));
        }
        let last = inner.pop();
        for (offset, form, free) in inner {
            let (child, next) = (
                self.code.load(Width::Word, at(dead, offset)),
                Name::fresh("next"),
            );
            self.release(form, child, Goto(next, [Value(dead), Value(waiting)]));
            self.code
                .emit(Store(Width::Word, at(dead, 0), Value(waiting)));
            if self.is_numbered {
                let number = Constant(self.resumptions.len() as i64);
                self.code.emit(Store(Width::Word, at(dead, WORD), number));
            }
            self.descend(free, child, Value(dead));
            self.resumptions.push(next);
            [dead, waiting] = [dead, waiting].map(Name::refresh);
            self.code.begin(next, vec![dead, waiting], Heat::Hot);
        }
        let last = last.map(|field| (self.code.load(Width::Word, at(dead, field.0)), field));
        self.code
            .emit(Recycle(Value(dead), Constant(outline.size.into())));
        let done = Goto(self.backlog, [Value(waiting)]);
        match last {
            Some((child, (_, form, free))) => {
                self.release(form, child, done);
                self.descend(free, child, Value(waiting));
            }
            None => self.code.end(done),
        }
    }

    /// Leaves by `otherwise` unless that was the last reference to `child`.
    fn release(&mut self, form: Form, child: Name, otherwise: Exit) {
        if form == Form::CellOrTag {
            let [tag, cell] = (self.code).branch(Condition::Overlaps, Value(child), Constant(1));
            self.code.begin(tag, Vec::new(), Heat::Hot);
            self.code.end(otherwise.clone());
            self.code.begin(cell, Vec::new(), Heat::Hot);
        }
        let others = self.code.load(Width::Half, at(child, COUNT_OFFSET));
        let [dies, lives] = self.code.branch(Condition::Eq, Value(others), Constant(0));
        self.code.begin(lives, Vec::new(), Heat::Hot);
        self.code.count(child, -1);
        self.code.end(otherwise);
        self.code.begin(dies, Vec::new(), Heat::Hot);
    }

    fn finish(self) {
        let (code, dead) = (self.code, Name::fresh("dead"));
        code.begin(self.backlog, vec![dead], Heat::Hot);
        if !self.resumptions.is_empty() {
            let [none, some] = code.branch(Condition::Eq, Value(dead), Constant(0));
            code.begin(some, Vec::new(), Heat::Hot);
            let [waiting, number] =
                [0, WORD].map(|offset| code.load(Width::Word, at(dead, offset)));
            let edges = (0..).zip(self.resumptions.iter().map(|_| Name::fresh("resume")));
            let edges: Vec<(i64, Name)> = edges.collect();
            code.dispatch(Value(number), &edges);
            for ((_, edge), next) in edges.into_iter().zip(self.resumptions) {
                code.begin(edge, Vec::new(), Heat::Hot);
                code.end(Goto(next, [Value(dead), Value(waiting)]));
            }
            code.begin(none, Vec::new(), Heat::Hot);
        }
        code.end(Return([]));
    }
}

/// References come first in a cell, so its first field has been read before it has to wait.
fn outline(cell: &Cell) -> Outline {
    let reference = |(&kind, &offset): (&Kind, &i32)| match kind {
        Kind::Reference(form, free) => Some((offset, form, free)),
        Kind::Plain => None,
    };
    let fields = cell.kinds.iter().zip(&cell.offsets);
    Outline {
        size: cell.size,
        references: fields.filter_map(reference).collect(),
    }
}

fn at(cell: Name, offset: i32) -> Place {
    Place(Value(cell), None, offset)
}
