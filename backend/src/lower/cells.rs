//! The statements that build and open cells: `let`, `switch`, and a `new` on the heap.

use cutpass_languages::{AxCut, Mode, Type};
use pass_macros::prelude::*;

use super::layout::{Cell, Representation};
use super::value::{Frame, Hold, Kind, Value, Word};
use super::{Context, Lowering, context};
use crate::Machine;
use crate::machine::Condition;

#[matching(AxCut => Machine)]
impl Lowering {
    pub(super) fn construct(
        &mut self,
        ty: Type,
        tag: Symbol,
        fields: Vec<Value>,
        rest: &mut Context,
    ) -> Value {
        let frame = fields.last().and_then(|last| last.frame);
        let value = match &self.layouts.constructors(ty)[self.layouts.position(ty, tag)] {
            Representation::Tag(tag) => self::Value::of(ty, Word::Constant(*tag)),
            Representation::Cell(cell) => {
                self.store((Mode::Prd, ty), tag.as_str(), cell, &fields, rest)
            }
        };
        self::Value { frame, ..value }
    }

    /// A cell of constants is static. It keeps one reference for itself, and so is never freed.
    fn store(
        &mut self,
        (mode, ty): (Mode, Type),
        name: &str,
        cell: &Cell,
        fields: &[Value],
        rest: &mut Context,
    ) -> Value {
        let kind = self.layouts.kind(mode, ty).cell();
        let words: Vec<Word> = fields.iter().filter_map(|field| field.word).collect();
        let constant = |word: &Word| match *word {
            Word::Constant(n) => Some(Constant(n)),
            Word::Register(name, _) => self.statics.get(&name).copied().map(Address),
        };
        if let Some(constants) = words.iter().map(constant).collect::<Option<Vec<Operand>>>() {
            let mut placed: Vec<(i32, Operand)> =
                cell.offsets.iter().copied().zip(constants).collect();
            placed.sort_by_key(|field| field.0);
            let (label, header) = (Label::fresh(name), Constant(cell.shape.into()));
            self.data.push(Words(
                label,
                [header]
                    .into_iter()
                    .chain(placed.into_iter().map(|field| field.1)),
            ));
            let pointer = self.code.define("cell", |x| Assign(x, Address(label)));
            self.statics.insert(pointer, label);
            return self::Value {
                hold: Hold::Borrowed,
                ..self::Value::of(ty, Word::Register(pointer, kind))
            };
        }
        // The frame that a destructor carries goes on holding its own references.
        let carried = fields
            .last()
            .map(|&last| self::Value { word: None, ..last });
        let mut kept = self.owned(rest.iter().map(|(_, value)| value).chain(&carried));
        self.secure(
            rest.iter_mut().map(|(_, value)| value),
            &mut kept,
            &self.owned(fields),
        );
        self.code.hand_over(fields, &kept);
        self::Value::of(ty, Word::Register(self.code.allocate(cell, &words), kind))
    }

    pub(super) fn switch(&mut self, scrutinee: Value, clauses: &[Clause], rest: Context) {
        let (ty, heat) = (scrutinee.ty, self.code.heat);
        let (constructors, signature) =
            (self.layouts.constructors(ty), self.layouts.declaration(ty));
        let blocks: Vec<Name> = signature
            .xtors
            .iter()
            .map(|xtor| Name::fresh(xtor.tag))
            .collect();
        let is_possible = |constructor: &Representation| match (constructor, scrutinee.word()) {
            (Representation::Tag(tag), Word::Constant(known)) => *tag == known,
            (_, word) => matches!(word, Word::Register(..)),
        };
        if let Word::Constant(_) = scrutinee.word() {
            let position = constructors.iter().position(is_possible);
            self.code
                .end(Goto(blocks[position.expect("it was built as one")], []));
        } else {
            self.dispatch(scrutinee.operand(), &constructors, &blocks);
        }
        for clause in clauses {
            let position = self.layouts.position(ty, clause.tag);
            if !is_possible(&constructors[position]) {
                continue;
            }
            self.code.begin(blocks[position], Vec::new(), heat);
            let (mut params, _) =
                self.parameters(&clause.params, scrutinee.frame.unwrap_or(Frame::Caller));
            match (&constructors[position], scrutinee.word()) {
                (&Representation::Tag(tag), word) => {
                    let rest = knowing(&rest, word, Word::Constant(tag), None);
                    self.statement(&clause.body, [rest, params].concat());
                }
                (Representation::Cell(cell), word @ Word::Register(name, kind)) => {
                    let stored = params
                        .iter_mut()
                        .map(|(_, value)| value)
                        .filter(|value| value.word.is_some());
                    let (opened, pointer) = (
                        self.open(scrutinee, cell, stored),
                        Word::Register(name, kind.cell()),
                    );
                    let whole = self::Value {
                        word: Some(pointer),
                        frame: None,
                        opened,
                        ..scrutinee
                    };
                    self.enter(
                        &clause.body,
                        [knowing(&rest, word, pointer, opened), params].concat(),
                        whole,
                    );
                }
                (Representation::Cell(_), Word::Constant(_)) => {
                    unreachable!("a cell is no constant")
                }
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
        self.code.dispatch_on_shape(value, &shapes);
    }

    /// Runs a clause that has used up `whole`. Its first substitution is taken along, so what
    /// that drops is never counted.
    fn enter(&mut self, body: &Statement, mut before: Context, whole: Value) {
        let (mut gamma, body) = match body {
            Substitute(moves, next) => (context::substitute(&before, &moves), next),
            _ => (before.clone(), body.clone()),
        };
        before.push((Name::fresh("whole"), whole));
        self.narrow(&before, &mut gamma);
        drop(before);
        self.statement(&body, gamma);
    }

    /// Each clause becomes a function that takes the closure first. Constants are not stored.
    pub(super) fn closure(
        &mut self,
        clauses: &[Clause],
        ty: Type,
        env: Context,
        rest: &mut Context,
    ) -> Value {
        let captured = env.iter().filter_map(|&(_, value)| match value.word() {
            Word::Register(_, kind) => Some((value, kind)),
            Word::Constant(_) => None,
        });
        let (values, kinds): (Vec<self::Value>, Vec<Kind>) = captured.unzip();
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
        self.store(
            (Mode::Cns, ty),
            &format!("{owner}.closure"),
            &cell,
            &values,
            rest,
        )
    }

    fn method(&mut self, clause: &Clause, name: Label, ty: Type, env: &Context, cell: &Cell) {
        let (gamma, mut params) = self.parameters(&clause.params, Frame::Caller);
        let closure = Name::fresh("self");
        params.insert(0, closure);
        let reloaded = |&(variable, value): &(Name, self::Value)| match value.word() {
            Word::Register(_, kind) => (
                variable,
                self::Value::of(value.ty, Word::Register(variable.refresh(), kind)),
            ),
            Word::Constant(_) => (variable, value),
        };
        let mut env: Context = env.iter().map(reloaded).collect();
        self.function(name, params, self.placement.returns_on_stack(ty), |this| {
            if cell.offsets.is_empty() {
                this.code.count(closure, -1);
                return this.statement(&clause.body, [gamma, env].concat());
            }
            let whole = self::Value::of(
                ty,
                Word::Register(closure, this.layouts.kind(Mode::Cns, ty)),
            );
            let stored = env
                .iter_mut()
                .map(|(_, value)| value)
                .filter(|value| matches!(value.word(), Word::Register(..)));
            let opened = this.open(whole, cell, stored);
            this.enter(
                &clause.body,
                [gamma, env].concat(),
                self::Value { opened, ..whole },
            );
        });
    }
}

/// The context once a branch has shown that `word` is `known`.
fn knowing(gamma: &Context, word: Word, known: Word, opened: Option<usize>) -> Context {
    let learn = |&(name, value): &(Name, Value)| match value.word == Some(word) {
        true => (
            name,
            Value {
                word: Some(known),
                opened,
                ..value
            },
        ),
        false => (name, value),
    };
    gamma.iter().map(learn).collect()
}
