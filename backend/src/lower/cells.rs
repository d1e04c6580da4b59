//! The statements that build and open cells: `let`, `switch`, and a `new` on the heap.

use cutpass_languages::{AxCut, Mode, Type};
use pass_macros::prelude::*;

use super::counting::Field;
use super::layout::{Cell, Representation};
use super::value::{Frame, Kind, Value, Word};
use super::{Context, Lowering, context};
use crate::Machine;
use crate::machine::{Condition, Width};

#[matching(AxCut => Machine)]
impl Lowering {
    pub(super) fn construct(
        &mut self,
        ty: Type,
        tag: Symbol,
        fields: Vec<Value>,
        rest: &Context,
    ) -> Value {
        let word = match &self.layouts.constructors(ty)[self.layouts.position(ty, tag)] {
            Representation::Tag(tag) => Word::Constant(*tag),
            Representation::Cell(cell) => {
                let words: Vec<Word> = fields.iter().filter_map(|field| field.word).collect();
                // The frame that a destructor carries goes on holding its own references.
                let carried = fields
                    .last()
                    .map(|&last| self::Value { word: None, ..last });
                let kept = self.owned(rest.iter().map(|(_, value)| value).chain(&carried));
                self.code.hand_over(words.iter().copied(), &kept);
                Word::Register(self.code.allocate(cell, &words), Kind::Pointer)
            }
        };
        self::Value {
            ty,
            word: Some(word),
            frame: fields.last().and_then(|last| last.frame),
        }
    }

    pub(super) fn switch(&mut self, scrutinee: Value, clauses: &[Clause], rest: Context) {
        let (ty, heat) = (scrutinee.ty, self.code.heat);
        let constructors = self.layouts.constructors(ty);
        let blocks: Vec<Name> = self
            .layouts
            .declaration(ty)
            .xtors
            .iter()
            .map(|xtor| Name::fresh(xtor.tag))
            .collect();
        if let Word::Constant(known) = scrutinee.word() {
            let is_known =
                |each: &Representation| matches!(each, Representation::Tag(tag) if *tag == known);
            self.code.end(Goto(
                blocks[constructors
                    .iter()
                    .position(is_known)
                    .expect("it was built as one")],
                [],
            ));
        } else {
            self.dispatch(scrutinee.operand(), &constructors, &blocks);
        }
        for clause in clauses {
            let position = self.layouts.position(ty, clause.tag);
            self.code.begin(blocks[position], Vec::new(), heat);
            let (params, _) =
                self.parameters(&clause.params, scrutinee.frame.unwrap_or(Frame::Caller));
            match (&constructors[position], scrutinee.word()) {
                (&Representation::Tag(tag), word) => {
                    let rest = knowing(&rest, word, Word::Constant(tag));
                    self.statement(&clause.body, [rest, params].concat());
                }
                (Representation::Cell(cell), word @ Word::Register(name, _)) => {
                    let rest = knowing(&rest, word, Word::Register(name, Kind::Pointer));
                    let stored = params.iter().filter_map(|(_, value)| value.word).collect();
                    self.enter(&clause.body, [rest, params].concat(), name, cell, stored);
                }
                (Representation::Cell(_), Word::Constant(_)) => self.code.end(Unreachable()),
            }
        }
    }

    fn dispatch(&mut self, value: Operand, constructors: &[Representation], blocks: &[Name]) {
        let (mut tags, mut shapes) = (Vec::new(), Vec::new());
        for (constructor, &block) in constructors.iter().zip(blocks) {
            match constructor {
                Representation::Tag(tag) => tags.push((*tag, block)),
                Representation::Cell(cell) => shapes.push((cell.shape.into(), block)),
            }
        }
        if shapes.is_empty() {
            return self.code.dispatch(value, &tags);
        }
        if !tags.is_empty() {
            let heat = self.code.heat;
            let [is_tag, is_cell] =
                self.code
                    .branch(Condition::Overlaps, value.clone(), Constant(1));
            self.code.begin(is_tag, Vec::new(), heat);
            self.code.dispatch(value.clone(), &tags);
            self.code.begin(is_cell, Vec::new(), heat);
        }
        let shape = match shapes[..] {
            [(only, _)] => Constant(only),
            _ => Value(self.code.load(Width::Half, Place(value, None, 0))),
        };
        self.code.dispatch(shape, &shapes);
    }

    /// Runs a clause whose context has the words `stored` in the cell at `pointer`.
    /// Its first substitution is taken along, so what it drops is never loaded or counted.
    fn enter(
        &mut self,
        body: &Statement,
        gamma: Context,
        pointer: Name,
        cell: &Cell,
        stored: Vec<Word>,
    ) {
        let mut others = self.owned_by(&gamma);
        let (gamma, body) = match body {
            Substitute(moves, next) => (context::substitute(gamma, &moves), next),
            _ => (gamma, body.clone()),
        };
        let used: rustc_hash::FxHashSet<Word> =
            gamma.iter().filter_map(|(_, value)| value.word).collect();
        let fields = stored
            .iter()
            .zip(&cell.offsets)
            .map(|(word, &offset)| match *word {
                Word::Register(name, kind) => Field {
                    name,
                    kind,
                    offset,
                    is_used: used.contains(word),
                },
                Word::Constant(_) => unreachable!("a field is loaded"),
            });
        let (fields, kept): (Vec<Field>, _) = (fields.collect(), self.owned_by(&gamma));
        self.code
            .open(pointer, cell.size, &fields, kept.contains_key(&pointer));
        for name in fields.iter().map(|field| field.name).chain([pointer]) {
            others.swap_remove(&name);
        }
        self.code.release_all_but(&others, &kept);
        drop((used, others, kept));
        self.statement(&body, gamma);
    }

    /// Each clause becomes a function that takes the closure first.
    pub(super) fn closure(
        &mut self,
        clauses: &[Clause],
        ty: Type,
        env: Context,
        rest: &Context,
    ) -> Value {
        let captured = env.iter().map(|(_, value)| value.word());
        let (words, kinds): (Vec<Word>, Vec<Kind>) = captured
            .filter_map(|word| {
                if let Word::Register(_, kind) = word {
                    Some((word, kind))
                } else {
                    None
                }
            })
            .unzip();
        let owner = self
            .current
            .name
            .text()
            .as_str()
            .split('.')
            .next()
            .unwrap_or_default();
        let method = |xtor: &AxCut::Xtor| Label::fresh(format!("{owner}.{}", xtor.tag));
        let methods: Vec<Label> = self
            .layouts
            .declaration(ty)
            .xtors
            .iter()
            .map(method)
            .collect();
        let cell = self.layouts.cell(&kinds, &methods);
        for clause in clauses {
            self.method(
                clause,
                methods[self.layouts.position(ty, clause.tag)],
                ty,
                &env,
                &cell,
            );
        }
        let pointer = if words.is_empty() {
            // A static cell, which keeps one reference for itself and so is never freed.
            let name = Label::fresh(format!("{owner}.closure"));
            self.data.push(Words(name, [Constant(cell.shape.into())]));
            let pointer = self.code.define("closure", |x| Assign(x, Address(name)));
            self.code.count(pointer, 1);
            pointer
        } else {
            self.code
                .hand_over(words.iter().copied(), &self.owned_by(rest));
            self.code.allocate(&cell, &words)
        };
        self::Value::of(
            ty,
            Word::Register(pointer, self.layouts.kind(Mode::Cns, ty)),
        )
    }

    fn method(&mut self, clause: &Clause, name: Label, ty: Type, env: &Context, cell: &Cell) {
        let (mut gamma, mut params) = self.parameters(&clause.params, Frame::Caller);
        let (closure, mut stored) = (Name::fresh("self"), Vec::new());
        params.insert(0, closure);
        for &(variable, mut value) in env {
            if let Word::Register(_, kind) = value.word() {
                value.word = Some(Word::Register(variable.refresh(), kind));
                stored.extend(value.word);
            }
            gamma.push((variable, value));
        }
        self.function(name, params, self.placement.returns_on_stack(ty), |this| {
            if stored.is_empty() {
                this.code.count(closure, -1);
                this.statement(&clause.body, gamma);
            } else {
                this.enter(&clause.body, gamma, closure, cell, stored);
            }
        });
    }
}

/// The context once a branch has shown that `word` is `known`.
fn knowing(gamma: &Context, word: Word, known: Word) -> Context {
    let learn = |&(name, value): &(Name, Value)| {
        (
            name,
            if value.word == Some(word) {
                Value {
                    word: Some(known),
                    ..value
                }
            } else {
                value
            },
        )
    };
    gamma.iter().map(learn).collect()
}
