//! Makes a function of each definition, and blocks of its branches and frames.
//!
//! ```text
//! let v = shape(xs)       =   v = allocate size; store the shape and xs
//! match v { … }           =   test v's low bit, then its number or its shape; load the fields
//! consume v as shape(…)   =   if v's count is 0, release the fields that are left and recycle v;
//!                             otherwise take 1 from it, and share the fields that are taken
//! frame k { D(xs) => s }  =   a block D(xs) for each clause
//! call f(xs) to k         =   results = call f(xs); goto the clause that they choose
//! jump f(xs), within f    =   goto again(xs)
//! ```
//!
//! `arithmetic.rs` guards division, `calls.rs` has calls and unwinding, `instances.rs` the code of
//! primitives, and `entry.rs` what the runtime needs to start the program.

pub mod arithmetic;
mod calls;
mod cells;
pub mod entry;
mod instances;

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::languages::{Blocks, Counted};
use crate::machine::builder::Builder;
use crate::machine::{Convention, Heat, Width, address, global};
use crate::runtime::{self, UNWIND_VALUES, words};
use calls::FrameBlocks;

#[derive(Clone, Default)]
pub struct BuildBlocks {
    shapes: FxHashMap<Label, Blocks::Shape>,
    /// The most words that wait while the stack unwinds.
    most_unwound: usize,
    /// The current function, and the block that takes its parameters.
    again: Option<(Label, Name)>,
    kinds: FxHashMap<Name, Blocks::Kind>,
    frames: FxHashMap<Name, FrameBlocks>,
    code: Builder,
}

/// Makes functions of definitions, and blocks of branches and frames.
#[pass(Counted => Blocks)]
impl BuildBlocks {
    fn program(
        &mut self,
        Program(shapes, statics, instances, definitions): Program,
    ) -> Result<Program> {
        let (mut offset, mut table) = (0, Vec::new());
        for Shape(name, fields, methods, finaliser, free) in shapes {
            let next = offset + words(1 + methods.len() + finaliser.iter().len());
            let shape = Shape(
                std::mem::replace(&mut offset, next),
                self.each_kind(&fields),
                methods,
                finaliser,
                free,
            );
            self.shapes.insert(name, table.push_mut(shape).clone());
        }
        let (mut functions, mut data) = (
            self.each_definition(&definitions)?,
            self.each_static(&statics)?,
        );
        for Instance(name, of, kinds, shapes) in instances {
            let kinds = kinds
                .into_iter()
                .map(|(parameter, kind)| (parameter, self.kind(kind)))
                .collect();
            let shapes = shapes
                .into_iter()
                .filter_map(|(ty, shape)| Some((ty, self.shapes.get(&shape)?.clone())));
            let code = instances::code(name, of, kinds, shapes.collect())?;
            data.extend(code.data.iter().cloned());
            functions.extend(code.functions.iter().cloned());
        }
        data.extend(
            definitions
                .iter()
                .filter(|def| entry::is_entry(def.name))
                .flat_map(|def| entry::data(&def.params.binders())),
        );
        data.push(Zeroes(
            Label::new(UNWIND_VALUES),
            words(self.most_unwound) as usize,
        ));
        Ok(Program(table, data, functions))
    }

    fn r#static(&mut self, Static(name, shape, fields): Static) -> Result<Data> {
        let header = Constant(self.shape_for(shape, fields.len())?.offset.into());
        Ok(Words(
            name,
            [header].into_iter().chain(self.each_operand(&fields)),
        ))
    }

    fn definition(&mut self, def: Definition) -> Result<Function> {
        let (again, params) = (Name::fresh("again"), self.bind(&def.params));
        let mut incoming: Vec<Name> = params.iter().map(|param| param.refresh()).collect();
        let start = Goto(again, incoming.iter().copied().map(Value));
        if entry::is_entry(def.name) {
            entry::load_arguments(&mut self.code, &std::mem::take(&mut incoming));
        }
        self.code.end(start);
        self.code.begin(again, params, Heat::Hot);
        self.again = Some((def.name, again));
        self.statement(def.body.clone())?;
        Ok(Function(
            Convention::Usual,
            def.name,
            incoming,
            std::mem::take(&mut self.code).into_blocks(),
        ))
    }

    fn statement(&mut self, s: Statement) -> Result<()> {
        let next = match s {
            Op(op, left, right, x, s) => {
                let (left, right) = (self.operand(left), self.operand(right));
                arithmetic::operate(&mut self.code, x, op, left, right);
                s
            }
            Print(output, value, s) => {
                let value = self.operand(value);
                self.code.emit(entry::print(output, value));
                s
            }
            If(test, left, right, yes, no) => {
                let (left, right) = (self.operand(left), self.operand(right));
                let [if_yes, if_no] = self.code.branch(arithmetic::condition(test), left, right);
                self.code.begin(if_yes, Vec::new(), Heat::Hot);
                self.statement(yes)?;
                self.code.begin(if_no, Vec::new(), Heat::Hot);
                no
            }
            Build(v, shape, fields, s) => {
                let (shape, fields) = (
                    self.shape_for(shape, fields.len())?,
                    self.each_operand(&fields),
                );
                self.kinds
                    .insert(v, cells::build(&mut self.code, v, &shape, fields));
                s
            }
            Primitive(x, f, args, s) => {
                let operand = |arg: Counted::Use| {
                    let (Consumed(y) | Borrowed(y)) = arg;
                    self.operand(y)
                };
                let args: Vec<Blocks::Operand> = args.into_iter().map(operand).collect();
                let x = self.bind(&[x]);
                self.code.emit(Call(x, Address(f), args));
                s
            }
            Match(v, cases) => return self.branch_to(v, &cases),
            Share(form, cell, s) => {
                let cell = self.operand(cell);
                self.code.emit(Share(form, cell));
                s
            }
            Release(form, cell, s) => {
                self.code
                    .emit(Release(form, Value(cell), self.reference(cell)?.1));
                s
            }
            Consume(cell, shape, fields, s) => {
                let shape = self.shape_for(shape, fields.len())?;
                let taken = fields
                    .iter()
                    .map(|field| if let Taken(x) = field { Some(x) } else { None });
                cells::consume(&mut self.code, cell, &shape, &Vec::from_iter(taken));
                s
            }
            Frame(k, holds, clauses, s) => {
                let blocks = self.add_frame(k, holds, &clauses);
                self.statement(s)?;
                for (clause, block) in clauses.iter().zip(blocks) {
                    let params = self.bind(&clause.params);
                    self.code.begin(block, params, Heat::Hot);
                    self.statement(clause.body.clone())?;
                }
                return Ok(());
            }
            Restore(values, s) => {
                for (index, x) in self.bind(&values).into_iter().enumerate() {
                    self.code
                        .emit(Load(x, Width::Word, global(UNWIND_VALUES, words(index))));
                }
                s
            }
            Call(callee, args, holds, k, unwinding) => {
                return self.call(&callee, &args, &holds, k, unwinding);
            }
            Goto(k, tag, args) => {
                return self
                    .end(|this| Ok(Goto(this.clause_block(k, tag)?, this.each_operand(&args))));
            }
            Return(values) => return self.end(|this| Ok(Return(this.each_operand(&values)))),
            Jump(Known(f), args)
                if let Some((_, again)) = self.again.filter(|again| again.0 == f) =>
            {
                return self.end(|this| Ok(Goto(again, this.arguments(&args, &[])?)));
            }
            Jump(callee, args) => {
                let (callee, args) = self.callee_and_arguments(&callee, &args, &[])?;
                return self.end(|_| Ok(Jump(callee, args)));
            }
            Unwind(label, code, values) => {
                let (label, values) = (
                    label.map(|label| self.operand(label)),
                    self.each_operand(&values),
                );
                return self.end(|this| Ok(this.start_unwinding(label, code, values)));
            }
            Done(status) => {
                return self.end(|this| Ok(Jump(address(runtime::FINISH), [this.operand(status)])));
            }
            Quit(status) => {
                return self.end(|this| Ok(Jump(address(runtime::EXIT), [this.operand(status)])));
            }
            Unreachable => return self.end(|_| Ok(Unreachable())),
        };
        self.statement(next)
    }

    fn end(&mut self, exit: impl FnOnce(&mut Self) -> Result<Exit>) -> Result<()> {
        let exit = exit(self)?;
        self.code.end(exit);
        Ok(())
    }

    fn branch_to(&mut self, v: Operand, cases: &[Case]) -> Result<()> {
        let (v, mut numbers, mut shapes) = (self.operand(v), Vec::new(), Vec::new());
        let mut blocks = Vec::new();
        for case in cases {
            match case {
                Tag(n, _) => numbers.push((n, *blocks.push_mut(Name::fresh("number")))),
                Cell(shape, fields, _) => {
                    let offset = self.shape_for(shape, fields.len())?.offset;
                    shapes.push((offset.into(), *blocks.push_mut(Name::fresh(shape.text()))));
                }
            }
        }
        cells::dispatch(&mut self.code, &v, &numbers, &shapes);
        for (case, block) in cases.iter().zip(blocks) {
            self.code.begin(block, Vec::new(), Heat::Hot);
            if let Cell(_, fields, _) = case {
                let fields = self.bind(&fields);
                case.span()
                    .enter(|| cells::load(&mut self.code, &v, &fields));
            }
            let (Tag(_, body) | Cell(_, _, body)) = case;
            self.statement(body)?;
        }
        Ok(())
    }

    fn bind(&mut self, params: &[Param]) -> Vec<Name> {
        for Param(x, kind) in params {
            let kind = self.kind(kind);
            self.kinds.insert(x, kind);
        }
        params.iter().map(|param| param.name).collect()
    }

    fn shape_for(&self, name: Label, count: usize) -> Result<Shape> {
        match self.shapes.get(&name) {
            Some(shape) if shape.fields.len() == count => Ok(shape.clone()),
            Some(shape) => fail!(
                "`{name}` has {} fields, but here it has {count}",
                shape.fields.len()
            ),
            None => fail!("`{name}` is not a shape"),
        }
    }
}
