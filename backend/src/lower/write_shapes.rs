//! Writes the shapes as the table that the runtime and calls of methods read.
//!
//! ```text
//! shape n: (fields) methods (fs)   =   at @_shapes + n: size + 2³² · size of the references, then fs
//! ```
//!
//! A finaliser stands where methods would, and its shape has 1 for the size of its references.
//!
//! The runtime also needs two words for each size of cell, up to the largest.

use pass_macros::prelude::*;

use super::languages::Blocks;
use crate::Machine;
use crate::runtime::{FREE_LISTS, OPEN_PAGES, SHAPES, words};

#[derive(Clone, Default)]
pub struct WriteShapes;

/// Writes the table of shapes.
#[pass(Blocks => Machine)]
impl WriteShapes {
    fn program(&mut self, Program(shapes, mut data, functions): Program) -> Result<Program> {
        let mut table = Vec::new();
        for shape in &shapes {
            table.extend(self.entry(shape, words(table.len()))?);
        }
        let largest = shapes.iter().map(|shape| 1 + shape.fields.len()).max();
        let lists = |label| Zeroes(Label::new(label), words(largest.unwrap_or(0) + 1) as usize);
        data.extend([
            Words(Label::new(SHAPES), table),
            lists(FREE_LISTS),
            lists(OPEN_PAGES),
        ]);
        Ok(Program(data, functions))
    }

    fn entry(&self, shape: &Shape, offset: i32) -> Result<Vec<Operand>> {
        if shape.offset != offset {
            fail!(
                "the shapes before this one put it at {offset}, not at {}",
                shape.offset
            );
        }
        let is_reference = |kind: &&Blocks::Kind| matches!(kind, Reference(..));
        let references = shape.fields.iter().take_while(is_reference).count();
        if shape.fields[references..]
            .iter()
            .any(|kind| is_reference(&kind))
        {
            fail!("a shape's references come before its other fields");
        }
        if shape.finaliser.is_some() && (references > 0 || !shape.methods.is_empty()) {
            fail!("a shape with a finaliser has no references and no methods");
        }
        let counted = words(references) + i32::from(shape.finaliser.is_some());
        let sizes = i64::from(words(1 + shape.fields.len())) | i64::from(counted) << 32;
        Ok([Constant(sizes)]
            .into_iter()
            .chain(
                shape
                    .methods
                    .iter()
                    .chain(&shape.finaliser)
                    .copied()
                    .map(Address),
            )
            .collect())
    }
}
