//! How values lie in memory.
//!
//! A cell is a header word and then its fields, references first. The header's low
//! half is the offset of the cell's *shape* in one table; its high half counts the
//! references beyond the first. A shape is a word that holds the bytes of the cell
//! and of its references, and for a closure, the address of each method after it.
//!
//! A constructor without fields is its number if the type has only such, and
//! otherwise an odd number. A destructor does not store a continuation on the stack.

use std::rc::Rc;

use cutpass_languages::{AxCut, Mode, Type};
use pass_macros::{Label, Symbol};
use rustc_hash::FxHashMap;

use super::placement::Placement;
use super::value::Kind;
use crate::Machine::{Address, Constant, Data, Operand, Words, Zeroes};
use crate::machine::Form;
use crate::runtime::{FREE, FREE_LISTS, OPEN_PAGES, SHAPES, WORD, words};

pub const COUNT_OFFSET: i32 = 4;

#[derive(Clone)]
pub struct Cell {
    pub shape: i32,
    pub size: i32,
    /// Of each field, in the order of the source.
    pub offsets: Vec<i32>,
    pub kinds: Vec<Kind>,
}

pub enum Representation {
    Tag(i64),
    Cell(Cell),
}

impl Representation {
    pub fn cell(&self) -> Option<&Cell> {
        match self {
            Representation::Tag(_) => None,
            Representation::Cell(cell) => Some(cell),
        }
    }
}

pub struct Layouts {
    signatures: FxHashMap<Type, Signature>,
    constructors: FxHashMap<Type, Rc<[Representation]>>,
    shapes: Vec<Operand>,
    largest: i32,
}

struct Signature {
    declaration: AxCut::Declaration,
    positions: FxHashMap<Symbol, usize>,
    /// For each constructor, how many of its fields are stored.
    stored: Vec<usize>,
    kind: Kind,
}

impl Layouts {
    pub fn new(declarations: &[AxCut::Declaration], placement: &Placement) -> Layouts {
        let signature = |declaration: &AxCut::Declaration| {
            let is_frame = |last: &AxCut::Param| {
                placement.returns_on_stack(declaration.name) && last.mode == Mode::Cns
            };
            let stored: Vec<usize> = (declaration.xtors.iter())
                .map(|xtor| {
                    xtor.params.len() - usize::from(xtor.params.last().is_some_and(is_frame))
                })
                .collect();
            let free = Label::fresh(format!("free.{}", declaration.name));
            let kind = match stored.iter().filter(|&&count| count > 0).count() {
                0 => Kind::Plain,
                cells if cells == stored.len() => Kind::Reference(Form::Cell, free),
                _ => Kind::Reference(Form::CellOrTag, free),
            };
            let positions = declaration
                .xtors
                .iter()
                .map(|xtor| xtor.tag)
                .zip(0..)
                .collect();
            (
                declaration.name,
                Signature {
                    declaration: declaration.clone(),
                    positions,
                    stored,
                    kind,
                },
            )
        };
        let signatures = declarations.iter().map(signature).collect();
        Layouts {
            signatures,
            constructors: FxHashMap::default(),
            shapes: Vec::new(),
            largest: 0,
        }
    }

    pub fn declaration(&self, ty: Type) -> AxCut::Declaration {
        self.signatures[&ty].declaration.clone()
    }

    pub fn position(&self, ty: Type, tag: Symbol) -> usize {
        self.signatures[&ty].positions[&tag]
    }

    pub fn kind(&self, mode: Mode, ty: Type) -> Kind {
        match mode {
            Mode::Ext => Kind::Plain,
            Mode::Cns => Kind::Reference(Form::Cell, Label::new(FREE)),
            Mode::Prd => self.signatures[&ty].kind,
        }
    }

    /// One for each constructor. Tags and shapes each rise in even steps.
    pub fn constructors(&mut self, ty: Type) -> Rc<[Representation]> {
        if let Some(known) = self.constructors.get(&ty) {
            return known.clone();
        }
        let Signature {
            declaration,
            stored,
            kind,
            ..
        } = &self.signatures[&ty];
        let (declaration, stored) = (declaration.clone(), stored.clone());
        let mut tags = if *kind == Kind::Plain {
            (0..).step_by(1)
        } else {
            (1..).step_by(2)
        };
        let all = declaration.xtors.iter().zip(stored).map(|(xtor, stored)| {
            let kinds: Vec<Kind> = xtor.params[..stored]
                .iter()
                .map(|field| self.kind(field.mode, field.ty))
                .collect();
            match stored {
                0 => Representation::Tag(tags.next().expect("the range is endless")),
                _ => Representation::Cell(self.cell(&kinds, &[])),
            }
        });
        let all: Rc<[Representation]> = all.collect();
        self.constructors.insert(ty, all.clone());
        all
    }

    /// Adds a shape to the table.
    pub fn cell(&mut self, fields: &[Kind], methods: &[Label]) -> Cell {
        let references = fields.iter().filter(|&&kind| kind != Kind::Plain).count();
        let mut last = [references, 0];
        let offsets = fields.iter().map(|&kind| {
            let last = &mut last[usize::from(kind != Kind::Plain)];
            *last += 1;
            words(*last)
        });
        let cell = Cell {
            shape: words(self.shapes.len()),
            size: words(fields.len() + 1),
            offsets: offsets.collect(),
            kinds: fields.to_vec(),
        };
        self.shapes.push(Constant(
            i64::from(cell.size) | i64::from(words(references)) << 32,
        ));
        self.shapes.extend(methods.iter().copied().map(Address));
        self.largest = self.largest.max(cell.size);
        cell
    }

    /// The table of shapes, and for each size, a list of free cells and one of pages that have more.
    pub fn into_data(self) -> [Data; 3] {
        let lists = |label| Zeroes(Label::new(label), (self.largest + WORD) as usize);
        let [free_lists, open_pages] = [FREE_LISTS, OPEN_PAGES].map(lists);
        [
            Words(Label::new(SHAPES), self.shapes),
            free_lists,
            open_pages,
        ]
    }
}
