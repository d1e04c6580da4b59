//! Gives labels addresses and values numbers, so that a step looks nothing up.

use cutpass_languages::primitives::{Primitive, undefined};
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::memory::{DATA, Memory};
use crate::machine::{Arithmetic, Condition, Form, Width, label};
use crate::{Machine, runtime};

/// Function number `n` has the address `CODE + n`. The primitives are numbered after the functions.
pub const CODE: i64 = 1 << 40;

/// A position in the current frame. Constants are there too.
pub type Slot = usize;

pub struct Routine {
    pub name: Label,
    /// A new frame, whose first slots take the arguments.
    pub frame: Vec<i64>,
    pub steps: Vec<Step>,
    pub spans: Vec<Span>,
    /// Each block's first step and parameters.
    pub blocks: Vec<(usize, Vec<Slot>)>,
}

pub type Sum = (Slot, Slot, i64);

pub enum Step {
    Compute(Slot, Arithmetic, Slot, Slot),
    Select(Slot, Condition, [Slot; 4]),
    Load(Slot, Width, Sum),
    Store(Width, Sum, Slot),
    Increase(Width, Sum, i64),
    Allocate(Slot, Slot),
    Recycle(Slot, Slot),
    Share(Form, Slot),
    /// With the function that frees the cell.
    Release(Form, Slot, Slot),
    Nothing,
    Call(Vec<Slot>, Slot, Vec<Slot>),
    /// The address of the frame this many below.
    Frame(Slot, usize),
    Goto(usize, Vec<Slot>),
    Branch(Condition, Slot, Slot, usize, usize),
    Table(Slot, Vec<usize>),
    Return(Vec<Slot>),
    Jump(Slot, Vec<Slot>),
    Stuck(&'static str),
}

pub struct Image<'a> {
    program: &'a Machine::Program,
    addresses: FxHashMap<Label, i64>,
}

#[matching(Machine)]
impl<'a> Image<'a> {
    pub fn load(program: &'a Program, primitives: &[Primitive]) -> Result<(Image<'a>, Memory)> {
        let functions = program.functions.iter().map(|function| function.name);
        let mut image = Image {
            program,
            addresses: functions
                .chain(primitives.iter().map(Primitive::name))
                .zip(CODE..)
                .collect(),
        };
        let mut memory = Memory::default();
        for data in &program.data {
            let size = match data {
                Words(_, words) => 8 * words.len(),
                Text(_, text) => text.len() + 1,
                Zeroes(_, bytes) if bytes < 1 << 30 => bytes,
                Zeroes(name, _) => fail!("`@{name}` is too large"),
            };
            image
                .addresses
                .insert(label(data), DATA + memory.data.len() as i64);
            memory
                .data
                .resize(memory.data.len() + size.next_multiple_of(8), 0);
        }
        for data in &program.data {
            let bytes = match data {
                // Only the operating system would use what the preamble defines.
                Words(_, words) => words
                    .iter()
                    .flat_map(|word| image.constant(word).unwrap_or(0).to_le_bytes())
                    .collect(),
                Text(_, text) => text.into_bytes(),
                Zeroes(..) => Vec::new(),
            };
            let start = (image.addresses[&label(data)] - DATA) as usize;
            memory.data[start..start + bytes.len()].copy_from_slice(&bytes);
        }
        memory.heap_next = image.address(Label::new(runtime::HEAP_NEXT))?;
        Ok((image, memory))
    }

    pub fn address(&self, label: Label) -> Result<i64> {
        let address = self.addresses.get(&label).copied();
        address.ok_or_else(|| undefined(format!("@{label}")))
    }

    fn constant(&self, operand: &Operand) -> Result<i64> {
        match operand {
            Constant(n) => Ok(n),
            Address(label) => self.address(label),
            Value(x) => fail!("`{x}` is not a constant"),
        }
    }

    pub fn routine(&self, number: usize) -> Result<Routine> {
        let function = &self.program.functions[number];
        let mut loader = Loader {
            image: self,
            blocks: function
                .blocks
                .iter()
                .map(|block| block.name)
                .zip(0..)
                .collect(),
            slots: function.params.iter().copied().zip(0..).collect(),
            constants: FxHashMap::default(),
            frame: vec![0; function.params.len()],
        };
        let (mut steps, mut spans, mut blocks) = (Vec::new(), Vec::new(), Vec::new());
        for block in &function.blocks {
            blocks.push((steps.len(), loader.names(&block.params)));
            for instruction in &block.body {
                steps.push(loader.instruction(instruction)?);
            }
            steps.push(loader.exit(&block.exit)?);
            spans.extend(
                block
                    .body
                    .iter()
                    .map(Instruction::span)
                    .chain([block.exit.span()]),
            );
        }
        Ok(Routine {
            name: function.name,
            frame: loader.frame,
            steps,
            spans,
            blocks,
        })
    }
}

struct Loader<'a> {
    image: &'a Image<'a>,
    blocks: FxHashMap<Name, usize>,
    slots: FxHashMap<Name, Slot>,
    constants: FxHashMap<i64, Slot>,
    frame: Vec<i64>,
}

#[matching(Machine)]
impl Loader<'_> {
    fn instruction(&mut self, instruction: &Instruction) -> Result<Step> {
        Ok(match instruction {
            Assign(x, value) => Step::Compute(
                self.name(x),
                Arithmetic::Add,
                self.slot(&value)?,
                self.slot(&Constant(0))?,
            ),
            Compute(x, op, left, right) => {
                Step::Compute(self.name(x), op, self.slot(&left)?, self.slot(&right)?)
            }
            Load(x, width, place) => Step::Load(self.name(x), width, self.sum(&place)?),
            Store(width, place, value) => Step::Store(width, self.sum(&place)?, self.slot(&value)?),
            Increase(width, place, by) => Step::Increase(width, self.sum(&place)?, by.into()),
            Allocate(x, size) => Step::Allocate(self.name(x), self.slot(&size)?),
            Recycle(cell, size) => Step::Recycle(self.slot(&cell)?, self.slot(&size)?),
            Call(results, callee, args) => {
                Step::Call(self.names(&results), self.slot(&callee)?, self.each(&args)?)
            }
            CallAside(callee, arg) => {
                Step::Call(Vec::new(), self.slot(&Address(callee))?, self.each(&[arg])?)
            }
            Select(x, test, left, right, yes, no) => {
                let slots = [
                    self.slot(&left)?,
                    self.slot(&right)?,
                    self.slot(&yes)?,
                    self.slot(&no)?,
                ];
                Step::Select(self.name(x), test, slots)
            }
            Share(_, Constant(_)) | Release(_, Constant(_), _) => Step::Nothing,
            Share(form, cell) => Step::Share(form, self.slot(&cell)?),
            Release(form, cell, free) => {
                Step::Release(form, self.slot(&cell)?, self.slot(&Address(free))?)
            }
            System(..) => Step::Stuck("this machine makes no system calls"),
            OwnFrame(x) => Step::Frame(self.name(x), 0),
            CallerFrame(x) => Step::Frame(self.name(x), 1),
        })
    }

    fn exit(&mut self, exit: &Exit) -> Result<Step> {
        Ok(match exit {
            Goto(block, args) => Step::Goto(self.block(block)?, self.each(&args)?),
            Branch(test, left, right, yes, no) => Step::Branch(
                test,
                self.slot(&left)?,
                self.slot(&right)?,
                self.block(yes)?,
                self.block(no)?,
            ),
            Table(index, blocks) => Step::Table(
                self.slot(&index)?,
                blocks
                    .iter()
                    .map(|&block| self.block(block))
                    .collect::<Result<_>>()?,
            ),
            Return(values) => Step::Return(self.each(&values)?),
            Jump(callee, args) => Step::Jump(self.slot(&callee)?, self.each(&args)?),
            Unreachable => Step::Stuck("`unreachable` is reached"),
        })
    }

    fn block(&self, name: Name) -> Result<usize> {
        let block = self.blocks.get(&name).copied();
        block.ok_or_else(|| Diagnostic::new(format!("`{name}` is not a block")))
    }

    fn name(&mut self, x: Name) -> Slot {
        *self
            .slots
            .entry(x)
            .or_insert_with(|| append(&mut self.frame, 0))
    }

    fn names(&mut self, names: &[Name]) -> Vec<Slot> {
        names.iter().map(|&x| self.name(x)).collect()
    }

    fn slot(&mut self, operand: &Operand) -> Result<Slot> {
        if let Value(x) = operand {
            return Ok(self.name(x));
        }
        let value = self.image.constant(operand)?;
        Ok(*self
            .constants
            .entry(value)
            .or_insert_with(|| append(&mut self.frame, value)))
    }

    fn each(&mut self, operands: &[Operand]) -> Result<Vec<Slot>> {
        operands.iter().map(|operand| self.slot(operand)).collect()
    }

    fn sum(&mut self, place: &Place) -> Result<Sum> {
        let index = place.index.map_or(Constant(0), Value);
        Ok((
            self.slot(&place.base)?,
            self.slot(&index)?,
            place.offset.into(),
        ))
    }
}

fn append(frame: &mut Vec<i64>, value: i64) -> Slot {
    frame.push(value);
    frame.len() - 1
}
