//! How the values of each type lie in memory.
//!
//! A constructor without fields is its number if the type has only such, and otherwise an odd
//! number. Any other is a cell, with its references before its other fields.

use std::rc::Rc;

use cutpass_languages::primitives::Primitives;
use cutpass_languages::{AxCut, Mode, Type, TypeTable};
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::instances::Instances;
use crate::lower::languages::LaidOut::{self, Kind, Plain, Reference, Shape};
use crate::machine::Form;
use crate::runtime::FREE;

#[derive(Clone, Copy)]
pub enum Representation {
    Number(i64),
    /// With the name of its shape.
    Cell(Label),
}

#[derive(Clone, Default)]
pub struct Layouts {
    pub types: TypeTable<AxCut::Declaration>,
    pub(super) primitives: Primitives,
    pub(super) instances: Instances,
    pub(super) kinds: FxHashMap<Type, Kind>,
    constructors: FxHashMap<Type, Rc<[Representation]>>,
    /// In the order of first use, so that the shapes which code tests for have small offsets.
    pub(super) shapes: Vec<Shape>,
}

impl Layouts {
    /// `mentioned` are the types that the program mentions.
    pub fn new(
        declarations: &[AxCut::Declaration],
        mentioned: impl Iterator<Item = Type>,
    ) -> Layouts {
        let kind = |ty: &AxCut::Declaration| {
            let free = Label::fresh(format!("free.{}", ty.name));
            match ty
                .xtors
                .iter()
                .filter(|xtor| !xtor.params.is_empty())
                .count()
            {
                0 => Plain(),
                cells if cells == ty.xtors.len() => Reference(Form::Cell, free),
                _ => Reference(Form::CellOrTag, free),
            }
        };
        let mut layouts = Layouts {
            primitives: Primitives::beside([]),
            types: declarations.iter().cloned().collect(),
            kinds: declarations.iter().map(|ty| (ty.name, kind(ty))).collect(),
            ..Layouts::default()
        };
        if !layouts.primitives.types().is_empty() {
            mentioned.for_each(|ty| layouts.add_primitive_type(ty));
        }
        layouts
    }

    pub fn kind(&self, mode: Mode, ty: Type) -> Kind {
        match mode {
            Mode::Cns => Reference(Form::Cell, Label::new(FREE)),
            Mode::Prd | Mode::Ext => self.kinds.get(&ty).cloned().unwrap_or_else(Plain),
        }
    }

    pub fn constructor(&mut self, ty: Type, tag: Symbol) -> Result<Representation> {
        let position = self.types.position(ty, tag)?;
        Ok(self.constructors(ty)?[position])
    }

    /// Numbers and shapes each rise in even steps, so that a table can tell them apart.
    fn constructors(&mut self, ty: Type) -> Result<Rc<[Representation]>> {
        if let Some(known) = self.constructors.get(&ty) {
            return Ok(known.clone());
        }
        let free = free_function(&self.kind(Mode::Prd, ty));
        let (mut number, step) = if free.is_some() { (-1, 2) } else { (-1, 1) };
        let declaration = self.types.get(ty)?.clone();
        let all =
            declaration
                .xtors
                .iter()
                .map(|xtor| match free.filter(|_| !xtor.params.is_empty()) {
                    Some(free) => Representation::Cell(self.add_shape(
                        xtor.tag,
                        self.fields(xtor),
                        Vec::new(),
                        free,
                    )),
                    None => {
                        number += step;
                        Representation::Number(number)
                    }
                });
        let all: Rc<[Representation]> = all.collect();
        self.constructors.insert(ty, all.clone());
        Ok(all)
    }

    /// The kind of each field, in the order of the source.
    pub fn fields(&self, xtor: &AxCut::Xtor) -> Vec<Kind> {
        xtor.params
            .iter()
            .map(|field| self.kind(field.mode, field.ty))
            .collect()
    }

    pub fn add_shape(
        &mut self,
        text: Symbol,
        fields: Vec<Kind>,
        methods: Vec<Label>,
        free: Label,
    ) -> Label {
        let (name, fields) = (Label::fresh(text), in_memory_order(fields.clone(), &fields));
        self.shapes.push(Shape(name, fields, methods, None, free));
        name
    }

    /// Those of every type, since a cell can be freed by code that never builds or matches one.
    pub fn all_shapes(&mut self) -> Result<Vec<Shape>> {
        for ty in Vec::from_iter(self.types.iter().map(|ty| ty.name)) {
            self.constructors(ty)?;
        }
        Ok(std::mem::take(&mut self.shapes))
    }
}

#[matching(LaidOut)]
fn free_function(kind: &Kind) -> Option<Label> {
    match kind {
        Plain => None,
        Reference(_, free) => Some(free),
    }
}

/// Puts the fields that are references first.
pub fn in_memory_order<T>(fields: Vec<T>, kinds: &[Kind]) -> Vec<T> {
    let mut fields: Vec<(T, &Kind)> = fields.into_iter().zip(kinds).collect();
    fields.sort_by_key(|(_, kind)| free_function(kind).is_none());
    fields.into_iter().map(|(field, _)| field).collect()
}
