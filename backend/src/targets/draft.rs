//! What a rule of instruction selection builds its result with.

use std::cell::RefCell;

use pass_macros::prelude::*;

use super::languages::Selected::{self, Arg, Fixed, Operation, Register};
use super::languages::{Allocated, Framed, Linked};
use super::terminals::{Part, Physical};
use crate::Machine::Operand;
use crate::machine::{Convention, Width};

/// Collects what has to come before the instruction that a rule selects.
pub struct Draft {
    /// Where arguments and results go, in order.
    registers: &'static [Physical],
    /// Whether the function is called aside.
    pub runs_aside: bool,
    before: RefCell<Vec<Operation>>,
    constants: RefCell<Vec<Linked::Instruction>>,
}

impl Draft {
    pub fn new(registers: &'static [Physical], runs_aside: bool) -> Draft {
        Draft {
            registers,
            runs_aside,
            before: RefCell::default(),
            constants: RefCell::default(),
        }
    }

    /// The assignments of the constants that the rule wanted in registers.
    pub fn into_constants(self) -> Vec<Linked::Instruction> {
        self.constants.into_inner()
    }

    /// A name for the operand's value.
    #[matching(Linked)]
    pub fn name(&self, operand: &Operand) -> Name {
        if let Value(x) = operand {
            return x;
        }
        let x = Name::fresh("constant");
        self.constants.borrow_mut().push(Assign(x, operand.clone()));
        x
    }

    /// A register that holds the operand.
    pub fn register(&self, operand: &Operand) -> Register {
        Selected::Read(self.name(operand))
    }

    pub fn read(&self, operand: &Operand) -> Arg {
        Selected::Reg(self.register(operand))
    }

    /// The register that holds `operand` before, and `x` after.
    pub fn update(&self, operand: &Operand, x: Name) -> Arg {
        Selected::Reg(Selected::Update(self.name(operand), x))
    }

    /// A label as it is, and anything else in a register.
    #[matching(Linked)]
    pub fn callee(&self, callee: &Operand) -> Arg {
        match callee {
            Address(label) => symbol(label),
            _ => self.read(callee),
        }
    }

    /// Each value in the register at the same position.
    pub fn read_in(&self, values: &[Operand], registers: &[Physical]) -> Vec<Fixed> {
        let pairs = values.iter().zip(registers);
        pairs
            .map(|(value, &register)| Selected::In(self.name(value), register))
            .collect()
    }

    /// Puts an operation before those that the rule ends with.
    pub fn first(&self, operation: Operation) {
        self.before.borrow_mut().push(operation);
    }

    fn ending_in(&self, operations: impl IntoIterator<Item = Operation>) -> Vec<Operation> {
        let mut all = self.before.take();
        all.extend(operations);
        all
    }

    pub fn run(&self, operations: impl IntoIterator<Item = Operation>) -> Selected::Instruction {
        match <[Operation; 1]>::try_from(self.ending_in(operations)) {
            Ok([only]) => Selected::Run(only),
            Err(several) => Selected::Bundle(several, [], []),
        }
    }

    pub fn copy(&self, x: Name, value: &Operand) -> Selected::Instruction {
        Selected::Copy(x, self.name(value))
    }

    pub fn call(
        &self,
        call: Operation,
        args: &[Operand],
        results: &[Name],
    ) -> Selected::Instruction {
        let fixed = [
            self.read_in(args, self.registers),
            write_in(results, self.registers),
        ];
        Selected::Call(Convention::Usual, self.before.take(), call, fixed.concat())
    }

    /// `pass` puts the argument where the callee expects it.
    pub fn call_aside(&self, pass: Vec<Operation>, call: Operation) -> Selected::Instruction {
        Selected::Call(Convention::Aside, self.ending_in(pass), call, [])
    }

    pub fn goto(&self, block: Name, args: &[Operand]) -> Selected::Exit {
        Selected::Goto(block, args.iter().map(|arg| self.name(arg)))
    }

    pub fn branch(&self, jump: Operation, yes: Name, no: Name) -> Selected::Exit {
        Selected::Branch(self.before.take(), jump, yes, no)
    }

    /// `jump` gets the label of the table.
    pub fn table(
        &self,
        blocks: Vec<Name>,
        jump: impl FnOnce(Label) -> Vec<Operation>,
    ) -> Selected::Exit {
        let table = Label::fresh("table");
        Selected::Table(self.ending_in(jump(table)), table, blocks)
    }

    /// A way out of the function, which takes `values` along.
    pub fn leave(&self, operation: Operation, values: &[Operand]) -> Selected::Exit {
        Selected::Leave(operation, self.read_in(values, self.registers))
    }
}

/// Each name defined in the register at the same position.
pub fn write_in(names: &[Name], registers: &[Physical]) -> Vec<Fixed> {
    let pairs = names.iter().zip(registers);
    pairs
        .map(|(&x, &register)| Selected::Out(register, x))
        .collect()
}

pub fn write(x: Name) -> Arg {
    Selected::Reg(Selected::Write(x))
}

pub fn exact(register: Physical) -> Arg {
    Selected::Reg(Selected::Exact(register))
}

/// As much of the register as `width` says.
pub fn low(width: Width, register: Register) -> Arg {
    match width {
        Width::Word => Selected::Reg(register),
        _ => Selected::Low(width, register),
    }
}

pub fn symbol(label: Label) -> Arg {
    Selected::Symbolic(Part::Whole, label, 0)
}

pub fn at(base: Physical, offset: i32) -> Arg {
    Selected::Memory(Selected::Exact(base), None, offset)
}

/// The same operation, for after register allocation. All its registers must be exact.
pub fn allocated(operation: &Operation) -> Allocated::Operation {
    AlreadyAllocated
        .run(operation.clone())
        .expect("it has no virtual register")
}

struct AlreadyAllocated;

#[pass(Selected => Allocated, start = Operation)]
impl AlreadyAllocated {
    fn register(&mut self, register: Register) -> Result<Register> {
        match register {
            Exact(register) => Ok(Exact(register)),
            _ => fail!("`{register}` is not a register of the processor"),
        }
    }
}

/// The same operations as lines of a function with a frame.
pub fn framed(operations: impl IntoIterator<Item = Operation>) -> Vec<Framed::Instruction> {
    let lines = operations.into_iter();
    lines
        .map(|operation| Framed::Run(allocated(&operation)))
        .collect()
}
