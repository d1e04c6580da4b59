//! Adds, for each type that is released, a function that frees a cell of it and all that dies with it.
//!
//! ```text
//! free(cell)   =   run the finaliser, if it has one; release each reference in cell; recycle cell
//! ```
//!
//! Types that can hold each other make a *cycle*, and their functions must not recurse. So each is
//! a loop over the whole cycle: it goes on with the last field, and for any other it puts the cell
//! on a list of waiting cells, linked through their headers. A field of another type is released
//! by a call, and those nest no deeper than the declarations.

use std::rc::Rc;

use indexmap::IndexMap;
use pass_macros::analysis::Graph;
use pass_macros::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::languages::Blocks::{
    self, CallAside, Constant, Exit, Function, Goto, Increase, Operand, Place, Recycle, Release,
    Return, Shape, Store, Value,
};
use crate::machine::builder::Builder;
use crate::machine::{Condition, Convention, Form, Heat, Width, count_of};
use crate::runtime::{FINALISE, FREE, WORD, words};

/// Each type of a cycle has a copy of the loop. Beyond this many, the runtime's slower `_free` serves.
const LONGEST_CYCLE: usize = 6;

/// The shapes of each type, by the label of the function that frees it.
type Types = IndexMap<Label, Vec<Shape>>;

#[derive(Clone, Default)]
pub struct AddFreeing;

/// Adds the functions that free cells.
#[pass(Blocks => Blocks)]
impl AddFreeing {
    fn program(&mut self, program: Program) -> Program {
        let mut types = Types::default();
        for shape in program
            .shapes
            .iter()
            .filter(|shape| shape.free != Label::new(FREE))
        {
            types.entry(shape.free).or_default().push(shape.clone());
        }
        let cycles = cycles(&types);
        let mut functions = program.functions.clone();
        let mut defined: FxHashSet<Label> =
            functions.iter().map(|function| function.name).collect();
        let mut next = 0;
        // A function that is added may release further types.
        while let Some(function) = functions.get(next).cloned() {
            for instruction in function.blocks.iter().flat_map(|block| &block.body) {
                if let Release(_, _, free) = instruction
                    && let Some(cycle) = cycles.get(&free)
                    && defined.insert(free)
                {
                    functions.push(freeing(free, cycle, &types));
                }
            }
            next += 1;
        }
        program.with_functions(functions)
    }
}

/// For each type, all those of its cycle.
fn cycles(types: &Types) -> FxHashMap<Label, Rc<[Label]>> {
    let held = |shapes: &Vec<Shape>| {
        let fields = shapes.iter().flat_map(|shape| outline(shape).references);
        fields
            .filter_map(|field| types.get_index_of(&field.2))
            .collect()
    };
    let mut members: FxHashMap<usize, Vec<Label>> = FxHashMap::default();
    for (&free, cycle) in types
        .keys()
        .zip(Graph::new(types.values().map(held).collect()).components())
    {
        members.entry(cycle).or_default().push(free);
    }
    let mut cycles = FxHashMap::default();
    for cycle in members.into_values().map(Rc::<[Label]>::from) {
        cycles.extend(cycle.iter().map(|&free| (free, cycle.clone())));
    }
    cycles
}

fn freeing(name: Label, cycle: &[Label], types: &Types) -> Function {
    let (first, mut code) = (Name::fresh("first"), Builder::default());
    if cycle.len() > LONGEST_CYCLE {
        code.emit(CallAside(Label::new(FREE), Value(first)));
        code.end(Return([]));
    } else {
        let mut freeing = Freeing {
            code: &mut code,
            heads: cycle
                .iter()
                .map(|&free| (free, Name::fresh("cell")))
                .collect(),
            backlog: Name::fresh("backlog"),
            resumptions: Vec::new(),
            is_numbered: false,
        };
        let shapes = cycle.iter().flat_map(|free| &types[free]);
        let waits = shapes.map(|shape| freeing.split(&outline(shape)).0.len().saturating_sub(1));
        freeing.is_numbered = waits.sum::<usize>() > 1;
        freeing.descend(name, first, Constant(0));
        for free in cycle {
            freeing.cell(*free, &types[free]);
        }
        freeing.finish();
    }
    Function(Convention::Aside, name, [first], code.into_blocks())
}

/// All that freeing needs to know of a shape. Constructors that agree in it share their code.
#[derive(PartialEq, Eq, Hash)]
struct Outline {
    size: i32,
    references: Vec<Field>,
    finaliser: Option<Label>,
}

/// Its offset, and the function that frees it.
type Field = (i32, Form, Label);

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

    fn cell(&mut self, free: Label, constructors: &[Shape]) {
        let [dead, waiting] = ["dead", "waiting"].map(Name::fresh);
        let (mut outlines, mut shapes) = (IndexMap::new(), Vec::new());
        for shape in constructors {
            let block = outlines.entry(outline(shape));
            let block = *block.or_insert_with(|| Name::fresh("shape"));
            shapes.push((shape.offset.into(), block));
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
        if outline.finaliser.is_some() {
            self.code.emit(CallAside(Label::new(FINALISE), Value(dead)));
        }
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
        let others = self.code.load(Width::Half, count_of(Value(child)));
        let [dies, lives] = self.code.branch(Condition::Eq, Value(others), Constant(0));
        self.code.begin(lives, Vec::new(), Heat::Hot);
        self.code
            .emit(Increase(Width::Half, count_of(Value(child)), -1));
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
#[matching(Blocks)]
fn outline(shape: &Shape) -> Outline {
    let reference = |(kind, index): (&Kind, usize)| match kind {
        Reference(form, free) => Some((words(index), form, free)),
        Plain => None,
    };
    Outline {
        size: words(1 + shape.fields.len()),
        finaliser: shape.finaliser,
        references: shape.fields.iter().zip(1..).filter_map(reference).collect(),
    }
}

fn at(cell: Name, offset: i32) -> Place {
    Place(Value(cell), None, offset)
}
