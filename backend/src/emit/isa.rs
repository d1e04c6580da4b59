//! What a target supplies.
//!
//! Code is text with holes, which are filled once registers and slots are known:
//!
//! | Hole | Becomes |
//! |---|---|
//! | `{0}`, `{0d}` | the register of the first operand; a suffix goes to [`Isa::register_name`] |
//! | `{to}` | where a branch goes, or the address of its table |
//! | `{before}`, `{after}` | [`Frame::call`] |
//! | `{before aside}`, `{after aside}` | [`Frame::aside`] |
//! | `{own frame}` | [`Frame::address`] |
//!
//! A directive may follow an instruction on its line, after `; `.

use regalloc2::{PReg, RegClass};

use super::draft::Draft;
use crate::Machine::{Exit, Instruction};
use crate::machine::{Convention, SystemCall};

/// An instruction set and its assembler's syntax.
pub struct Isa {
    /// As `--target` and Debian's packages spell it.
    pub name: &'static str,
    /// As Rust, the GNU tools and QEMU spell it.
    pub architecture: &'static str,
    /// Starts a comment that ends with its line.
    pub comment: &'static str,
    /// Directives that come before any code.
    pub heading: &'static str,
    /// What the machine IR cannot express: `_start`, `_on_stack`, `_signal_action`, and more system calls.
    pub preamble: &'static str,

    /// The registers to allocate. Arguments and results go in the first of them, in order.
    pub registers: &'static [PReg],
    pub register_name: fn(PReg, &str) -> &'static str,
    /// Takes the argument of a function that runs aside, into `{0}`.
    pub aside_argument: &'static str,

    pub instruction: fn(Draft<'_, '_>, &Instruction),
    /// Selects for any exit but a `goto`.
    pub exit: fn(Draft<'_, '_>, &Exit),
    /// Selects for a load and a branch that alone uses its value, if it can do both at once.
    pub load_and_branch: fn(Draft<'_, '_>, &Instruction, &Exit) -> bool,

    pub copy: fn(Copy) -> String,
    pub goto: &'static str,
    /// `None` if every branch reaches as far as a function can be long.
    pub reach: Option<Reach>,
    /// Takes the bytes of a function's slots, and its own convention.
    pub frame: fn(i64, Convention) -> Frame,
}

/// A slot is given by its distance below the stack pointer, in bytes.
pub enum Copy {
    Move { from: PReg, to: PReg },
    Spill { from: PReg, slot: i64 },
    Reload { slot: i64, to: PReg },
}

pub struct Reach {
    /// How many lines any branch can skip, however many instructions each line stands for.
    pub lines: usize,
    /// Goes any distance.
    pub goto: &'static str,
}

/// A function's slots lie below the stack pointer, which moves past them only for a call. So a
/// path without calls sets no frame up. Signals have a stack of their own.
pub struct Frame {
    /// Directives that start the function.
    pub enter: &'static str,
    /// What comes before and after a call.
    pub call: [String; 2],
    /// The same for a call aside.
    pub aside: [String; 2],
    /// Sets `{0}` to where the stack pointer is at a call.
    pub address: String,
}

pub const fn register(number: usize) -> PReg {
    PReg::new(number, RegClass::Int)
}

pub const fn registers<const N: usize>(numbers: [usize; N]) -> [PReg; N] {
    let (mut registers, mut index) = ([register(0); N], 0);
    while index < N {
        registers[index] = register(numbers[index]);
        index += 1;
    }
    registers
}

/// The numbers of Linux's `asm-generic/unistd.h`, which every recent port shares.
pub fn generic_number(call: SystemCall) -> u32 {
    match call {
        SystemCall::Control => 29,
        SystemCall::Write => 64,
        SystemCall::Exit => 94,
        SystemCall::SignalStack => 132,
        SystemCall::OnSignal => 134,
        SystemCall::Information => 179,
        SystemCall::Map => 222,
        SystemCall::Advise => 233,
        SystemCall::Limit => 261,
    }
}
