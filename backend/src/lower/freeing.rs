//! A function for each type that frees a cell of it, and all that dies with the cell.
//!
//! It loops along the last field of its own type and calls aside for the others. Where
//! such calls could nest without bound, the runtime's `_free`, which is slower but needs no
//! stack, takes over at a fixed depth.

use cutpass_languages::{Mode, Type};
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::Lowering;
use super::layout::{COUNT_OFFSET, Representation};
use super::value::Kind;
use crate::Machine::*;
use crate::machine::flow::components;
use crate::machine::{Condition, Convention, Form, Heat, Width};
use crate::runtime::{FREE, FREE_DEPTH, global};

const DEEPEST: i64 = 256;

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
        let cycles = components(&types.iter().map(held).collect::<Vec<_>>());
        let freeing = |(&ty, &cycle): (&Type, &usize)| {
            Some((self.layouts.kind(Mode::Prd, ty).free()?, (ty, cycle)))
        };
        // Every cycle of types has a step to a later or the same one, and the depth is counted there.
        let all: FxHashMap<Label, (Type, usize)> =
            types.iter().zip(&cycles).filter_map(freeing).collect();
        let (mut missing, mut next) = (all.clone(), 0);
        while let Some(function) = self.functions.get(next).cloned() {
            for instruction in function.blocks.iter().flat_map(|block| &block.body) {
                if let InstructionForm::Release(_, _, name) = *instruction.form()
                    && let Some((ty, cycle)) = missing.remove(&name)
                {
                    self.freeing(name, ty, |free| {
                        all.get(&free).is_some_and(|other| {
                            other.1 == cycle && numbers[&other.0] >= numbers[&ty]
                        })
                    });
                }
            }
            next += 1;
        }
    }

    fn freeing(&mut self, name: Label, ty: Type, leads_back: impl Fn(Label) -> bool) {
        let constructors = self.layouts.constructors(ty);
        let cells = constructors
            .iter()
            .filter_map(|constructor| match constructor {
                Representation::Cell(cell) => Some((cell, Name::fresh("shape"))),
                Representation::Tag(_) => None,
            });
        let cells: Vec<_> = cells.collect();
        let along = |fields: &[Kind]| fields.iter().rposition(|kind| kind.free() == Some(name));
        let nests = cells.iter().any(|(cell, _)| {
            let others = (0..cell.kinds.len()).filter(|&index| Some(index) != along(&cell.kinds));
            others
                .filter_map(|index| cell.kinds[index].free())
                .any(&leads_back)
        });

        let [first, dead, again, done] = ["first", "dead", "again", "done"].map(Name::fresh);
        let (mut code, depth) = (
            crate::machine::builder::Builder::new(),
            global(FREE_DEPTH, 0),
        );
        if nests {
            let so_far = code.load(Width::Word, depth.clone());
            let [too_deep, shallow] = code.branch(Condition::Eq, Value(so_far), Constant(DEEPEST));
            code.begin(too_deep, Vec::new(), Heat::Cold);
            code.emit(CallAside(Label::new(FREE), Value(first)));
            code.end(Return([]));
            code.begin(shallow, Vec::new(), Heat::Hot);
            code.emit(Increase(Width::Word, depth.clone(), 1));
        }
        code.end(Goto(again, [Value(first)]));
        code.begin(again, vec![dead], Heat::Hot);
        let shapes: Vec<(i64, Name)> = cells
            .iter()
            .map(|(cell, block)| (cell.shape.into(), *block))
            .collect();
        code.dispatch_on_shape(Value(dead), &shapes);
        for (cell, block) in cells {
            code.begin(block, Vec::new(), Heat::Hot);
            let mut next = None;
            for (index, (&kind, &offset)) in cell.kinds.iter().zip(&cell.offsets).enumerate() {
                if let Kind::Reference(form, free) = kind {
                    let field = code.load(Width::Word, Place(Value(dead), None, offset));
                    match along(&cell.kinds) == Some(index) {
                        true => next = Some((field, form)),
                        false => code.emit(Release(form, Value(field), free)),
                    }
                }
            }
            code.emit(Recycle(Value(dead), Constant(cell.size.into())));
            if let Some((field, form)) = next {
                if form == Form::CellOrTag {
                    let pointer = Name::fresh("pointer");
                    code.end(Branch(
                        Condition::Overlaps,
                        Value(field),
                        Constant(1),
                        done,
                        pointer,
                    ));
                    code.begin(pointer, Vec::new(), Heat::Hot);
                }
                let others = code.load(Width::Half, Place(Value(field), None, COUNT_OFFSET));
                let [dies, lives] = code.branch(Condition::Eq, Value(others), Constant(0));
                code.begin(dies, Vec::new(), Heat::Hot);
                code.end(Goto(again, [Value(field)]));
                code.begin(lives, Vec::new(), Heat::Hot);
                code.count(field, -1);
            }
            code.end(Goto(done, []));
        }
        code.begin(done, Vec::new(), Heat::Hot);
        if nests {
            code.emit(Increase(Width::Word, depth, -1));
        }
        code.end(Return([]));
        self.functions.push(Function(
            Convention::Aside,
            name,
            [first],
            code.into_blocks(),
        ));
    }
}
