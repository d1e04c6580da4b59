//! The machine IR and its terminals.

pub(crate) mod bodies;
pub(crate) mod builder;
mod check;
pub(crate) mod expand;
pub(crate) mod inlining;
mod interpret;
pub(crate) mod linking;
pub(crate) mod ssa;

use pass_macros::prelude::*;

use crate::runtime::{COUNT_OFFSET, words};

terminal! {
    /// An operation on 64-bit words. `div` and `rem` are signed, and their divisor
    /// must be neither 0 nor -1. `shr` fills with zeroes and `sar` with the sign.
    /// `mulhigh` is the upper word of the signed product.
    pub enum Arithmetic {
        Add = "add", Sub = "sub", Mul = "mul", Div = "div", Rem = "rem",
        And = "and", Shl = "shl", Shr = "shr", Sar = "sar", MulHigh = "mulhigh",
    }
}

terminal! {
    /// The test of a branch. Order is signed, and `&` holds if the two have a bit in common.
    pub enum Condition {
        Eq = "==", Ne = "!=", Lt = "<", Le = "<=", Gt = ">", Ge = ">=", Overlaps = "&",
    }
}

terminal! {
    /// How much of memory an instruction touches. A load fills with zeroes.
    pub enum Width { Word = "u64", Half = "u32", Byte = "u8" } omit Word
}

terminal! {
    /// Whether a reference is known to be a cell, or may be an odd number that is not counted.
    pub enum Form { Cell = "surely", CellOrTag = "maybe" } omit Cell
}

terminal! {
    /// Whether a block is expected to run often.
    pub enum Heat { Hot = "hot", Cold = "cold" } omit Hot
}

terminal! {
    /// How a function is called. One that runs `aside` takes one argument, returns
    /// nothing, and leaves every register as it was, so a rare call costs its caller no spills.
    pub enum Convention { Usual = "usual", Aside = "aside" } omit Usual
}

terminal! {
    /// The Linux system calls that the runtime makes.
    pub enum SystemCall {
        Write = "write", Exit = "exit_group", Map = "mmap", Advise = "madvise",
        OnSignal = "rt_sigaction", SignalStack = "sigaltstack", Limit = "prlimit64",
        Information = "sysinfo", Control = "ioctl",
    }
}

impl Arithmetic {
    pub(crate) fn refuses(self, right: i64) -> bool {
        matches!((self, right), (Arithmetic::Div | Arithmetic::Rem, 0 | -1))
    }

    /// The result, unless the divisor is one that must not be.
    pub(crate) fn apply(self, left: i64, right: i64) -> Option<i64> {
        Some(match self {
            _ if self.refuses(right) => return None,
            Arithmetic::Add => left.wrapping_add(right),
            Arithmetic::Sub => left.wrapping_sub(right),
            Arithmetic::Mul => left.wrapping_mul(right),
            Arithmetic::Div => left / right,
            Arithmetic::Rem => left % right,
            Arithmetic::And => left & right,
            Arithmetic::Sar => left >> (right & 63),
            Arithmetic::MulHigh => ((i128::from(left) * i128::from(right)) >> 64) as i64,
            Arithmetic::Shl => left << (right & 63),
            Arithmetic::Shr => (left.cast_unsigned() >> (right & 63)).cast_signed(),
        })
    }
}

impl Width {
    pub(crate) fn bytes(self) -> i64 {
        match self {
            Width::Word => 8,
            Width::Half => 4,
            Width::Byte => 1,
        }
    }
}

impl Condition {
    /// The same test, for the operands in the other order.
    pub(crate) fn mirrored(self) -> Condition {
        match self {
            Condition::Lt => Condition::Gt,
            Condition::Le => Condition::Ge,
            Condition::Gt => Condition::Lt,
            Condition::Ge => Condition::Le,
            Condition::Eq | Condition::Ne | Condition::Overlaps => self,
        }
    }

    pub(crate) fn holds(self, left: i64, right: i64) -> bool {
        match self {
            Condition::Eq => left == right,
            Condition::Ne => left != right,
            Condition::Lt => left < right,
            Condition::Le => left <= right,
            Condition::Gt => left > right,
            Condition::Ge => left >= right,
            Condition::Overlaps => left & right != 0,
        }
    }
}

language! {
    /// Blocks with parameters, in SSA form, the same for every target. Each value is one word.
    #[checker(check::check)]
    #[machine(interpret::machine)]
    pub Machine {
        terminals { Arithmetic, Condition, Convention, Form, Heat, SystemCall, Width }

        /// Labels that start with `_` are shared with the runtime.
        Program(data: [Data], functions: [Function]) => "{data\n}\n\n{functions\n\n}";

        Data {
            Words(name: Label, words: [Operand]) => "words @{name} = [{words,}]",
            /// Followed by a zero byte.
            Text(name: Label, text: String) => "text @{name} = {text}",
            Zeroes(name: Label, bytes: usize) => "zeroes @{name} = {bytes}",
        }

        /// It starts at its first block, which has no parameters.
        Function(
            convention: Convention,
            name: Label,
            params: binds [Name] in blocks,
            blocks: binds [Block] in blocks,
        ) => "{?{convention} }function @{name}({params,}) {{\n{blocks\n}\n}}";

        Block(
            heat: Heat,
            name: binds Name,
            params: binds [Name],
            body: binds [Instruction],
            exit: Exit,
        ) => "{?{heat} }{name}{?({params,})}:\n  {?{body\n}\n}{exit}";

        Instruction {
            Assign(x: binds Name, value: Operand) => "{x} = {value}",
            Compute(x: binds Name, op: Arithmetic, left: Operand, right: Operand)
                => "{x} = {op} {left}, {right}",
            Select(x: binds Name, test: Condition, left: Operand, right: Operand, yes: Operand, no: Operand)
                => "{x} = if {left} {test} {right} then {yes} else {no}",
            Load(x: binds Name, width: Width, place: Place) => "{x} = load{? {width}} {place}",
            Store(width: Width, place: Place, value: Operand) => "store{? {width}} {place}, {value}",
            Increase(width: Width, place: Place, by: i32) => "increase{? {width}} {place}, {by}",
            /// A cell of this many bytes, with arbitrary contents.
            Allocate(x: binds Name, size: Operand) => "{x} = allocate {size}",
            /// Gives a cell back. What its fields refer to is not released.
            Recycle(cell: Operand, size: Operand) => "recycle {cell}, {size}",
            /// Counts one more reference.
            Share(form: Form, cell: Operand) => "share{? {form}} {cell}",
            /// Counts one fewer. The last is given to `free`, which runs aside.
            Release(form: Form, cell: Operand, free: Label) => "release{? {form}} {cell}, @{free}",
            /// A result that the callee does not return has an arbitrary value.
            Call(results: binds [Name], callee: Operand, args: [Operand])
                => "{?{results,} = }call {callee}({args,})",
            CallAside(callee: Label, arg: Operand) => "call aside @{callee}({arg})",
            System(x: binds Name, call: SystemCall, args: [Operand]) => "{x} = system {call}({args,})",
            /// An address that no other running function has.
            OwnFrame(x: binds Name) => "{x} = own frame",
            /// The `own frame` of the function that this one returns to.
            CallerFrame(x: binds Name) => "{x} = caller frame",
        }

        Exit {
            Goto(block: Name, args: [Operand]) => "goto {block}{?({args,})}",
            Branch(test: Condition, left: Operand, right: Operand, yes: Name, no: Name)
                => "if {left} {test} {right} then {yes} else {no}",
            /// The index must be in range.
            Table(index: Operand, blocks: [Name]) => "table {index} [{blocks,}]",
            Return(values: [Operand]) => "return({values,})",
            /// A tail call.
            Jump(callee: Operand, args: [Operand]) => "jump {callee}({args,})",
            Unreachable => "unreachable",
        }

        /// The memory at the sum of the three.
        Place(base: Operand, index: Name?, offset: i32) => "[{base}{? + {index}}{? + {offset}}]";

        Operand {
            Value(x: Name) => "{x}",
            Constant(n: i64) => "{n}",
            Address(of: Label) => "@{of}",
        }
    }
}

#[matching(Machine)]
pub(crate) fn label(data: &Data) -> Label {
    let (Words(name, _) | Text(name, _) | Zeroes(name, _)) = data;
    name
}

pub(crate) fn address(label: &str) -> Machine::Operand {
    Machine::Address(Label::new(label))
}

pub(crate) fn global(label: &str, offset: i32) -> Machine::Place {
    Machine::Place(address(label), None, offset)
}

pub(crate) fn count_of(cell: Machine::Operand) -> Machine::Place {
    Machine::Place(cell, None, COUNT_OFFSET)
}

pub(crate) fn field_of(cell: Machine::Operand, index: usize) -> Machine::Place {
    Machine::Place(cell, None, words(1 + index))
}
