//! The code that builds, tells apart, opens and gives up a cell.

use pass_macros::prelude::*;

use crate::lower::languages::Blocks;
use crate::machine::Width::{Half, Word};
use crate::machine::builder::Builder;
use crate::machine::{Condition, Form, Heat, count_of, field_of};
use crate::runtime::words;

/// A cell with only its header filled in.
#[matching(Blocks)]
pub fn allocate(v: Name, shape: &Shape) -> [Instruction; 2] {
    [
        Allocate(v, size(shape)),
        Store(
            Word,
            Place(Value(v), None, 0),
            Constant(shape.offset.into()),
        ),
    ]
}

/// Gives the kind of the new reference.
#[matching(Blocks)]
pub fn build(code: &mut Builder, v: Name, shape: &Shape, fields: Vec<Operand>) -> Kind {
    allocate(v, shape)
        .into_iter()
        .for_each(|instruction| code.emit(instruction));
    for (index, field) in fields.into_iter().enumerate() {
        code.emit(Store(Word, field_of(Value(v), index), field));
    }
    Reference(Form::Cell, shape.free)
}

/// Ends the current block with a jump to that of `v`'s number or shape.
#[matching(Blocks)]
pub fn dispatch(code: &mut Builder, v: &Operand, numbers: &[(i64, Name)], shapes: &[(i64, Name)]) {
    if shapes.is_empty() {
        return code.dispatch(v.clone(), numbers);
    }
    if !numbers.is_empty() {
        let [is_number, is_cell] = code.branch(Condition::Overlaps, v.clone(), Constant(1));
        code.begin(is_number, Vec::new(), Heat::Hot);
        code.dispatch(v.clone(), numbers);
        code.begin(is_cell, Vec::new(), Heat::Hot);
    }
    code.dispatch_on_shape(v.clone(), shapes);
}

#[matching(Blocks)]
pub fn load(code: &mut Builder, cell: &Operand, fields: &[Name]) {
    for (index, &x) in fields.iter().enumerate() {
        code.emit(Load(x, Word, field_of(cell.clone(), index)));
    }
}

/// `taken` has the name of each field that the function owns afterwards.
#[matching(Blocks)]
pub fn consume(code: &mut Builder, cell: Name, shape: &Shape, taken: &[Option<Name>]) {
    let decrease = Increase(Half, count_of(Value(cell)), -1);
    // Only a closure's cell can lack fields, and then it is static.
    if shape.fields.is_empty() {
        return code.emit(decrease);
    }
    let fields = || shape.fields.iter().zip(taken).enumerate();
    let last = |code: &mut Builder| {
        for (index, (kind, taken)) in fields() {
            if let (Reference(form, free), None) = (kind.clone(), *taken) {
                let field = code.load(Word, field_of(Value(cell), index));
                code.emit(Release(form, Value(field), free));
            }
        }
        code.emit(Recycle(Value(cell), size(shape)));
        None
    };
    let shared = |code: &mut Builder| {
        code.emit(decrease);
        for (_, (kind, taken)) in fields() {
            if let (Reference(form, _), Some(field)) = (kind.clone(), *taken) {
                code.emit(Share(form, Value(field)));
            }
        }
        None
    };
    let others = code.load(Half, count_of(Value(cell)));
    code.choose(
        (Condition::Eq, Value(others), Constant(0)),
        Heat::Hot,
        last,
        shared,
    );
}

fn size(shape: &Blocks::Shape) -> Blocks::Operand {
    Blocks::Constant(words(1 + shape.fields.len()).into())
}
