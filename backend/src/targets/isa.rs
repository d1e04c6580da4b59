//! What a target supplies.

use pass_macros::Name;

use super::draft::Draft;
use super::languages::Selected::Operation;
use super::languages::{Allocated, Framed, Linked, Selected};
use super::symbols::Symbols;
use super::table::Row;
use super::terminals::{Mnemonic, Physical};
use crate::machine::{Convention, SystemCall};

/// An instruction set and its assembler's syntax.
pub struct Isa {
    /// As `--target` and Debian's packages spell it.
    pub name: &'static str,
    /// As Rust, the GNU tools and QEMU spell it.
    pub architecture: &'static str,

    pub instructions: &'static [Row],
    /// Pairs of conditional jumps, of which one is taken just when the other is not.
    pub opposites: &'static [[&'static str; 2]],
    /// All of them, by their numbers.
    pub registers: &'static [Physical],
    /// Those to allocate. Arguments and results go in the first of them, in order.
    pub allocated: &'static [Physical],

    pub select: Rules,
    pub frames: Frames,
    /// Goes `there`.
    pub goto: fn() -> Operation,
    /// `None` if every jump reaches as far as a function can be long.
    pub reach: Option<Reach>,
    pub syntax: Syntax,
}

/// The rules of instruction selection.
pub struct Rules {
    pub instruction: fn(&Draft, Linked::Instruction) -> Selected::Instruction,
    pub exit: fn(&Draft, Linked::Exit) -> Selected::Exit,
    /// For a load and an exit that alone uses its value, if the target does both at once.
    pub load_and_exit: fn(&Draft, Linked::Instruction, Linked::Exit) -> Option<Selected::Exit>,
    /// Takes the argument of a function that runs aside.
    pub receive_aside: fn(Name) -> Operation,
}

/// A function's slots lie below the stack pointer, which moves past them only for a call. So a
/// path without calls sets no frame up. Signals have a stack of their own.
#[derive(Clone, Copy, Default)]
pub struct Frame {
    pub slot_bytes: i32,
    /// Whether the function itself is called aside.
    pub runs_aside: bool,
}

/// The code for frames. A slot is given by its offset from the stack pointer.
pub struct Frames {
    pub copy: fn(to: Physical, from: Physical) -> Operation,
    pub spill: fn(slot: i32, from: Physical) -> Vec<Operation>,
    pub reload: fn(to: Physical, slot: i32) -> Vec<Operation>,
    /// Sets a register to where the stack pointer is during a call.
    pub address: fn(Frame, to: Physical) -> Vec<Operation>,
    /// What comes before and after a call of this kind.
    pub around_call: fn(Frame, Convention) -> [Vec<Framed::Instruction>; 2],
    /// Where a call aside leaves its return address, if not where a usual one does.
    pub aside_link: Option<Physical>,
}

pub struct Reach {
    /// How many lines any jump can skip, however many instructions each line stands for.
    pub lines: usize,
    /// Goes `there` from any distance.
    pub goto: fn() -> Operation,
}

pub struct Syntax {
    /// Starts a comment that ends with its line.
    pub comment: &'static str,
    /// Directives that come before any code.
    pub heading: &'static str,
    /// What the machine IR cannot express: `_start`, `_on_stack`, `_signal_action`, and more system calls.
    pub preamble: &'static str,
    /// An operand of this instruction, unless the target has none like it.
    pub operand: fn(&Symbols, Mnemonic, &Allocated::Arg) -> Option<String>,
}

impl Isa {
    /// The jump that is taken just when this one is not, if it is conditional.
    pub fn opposite(&self, jump: &Allocated::Operation) -> Option<Allocated::Operation> {
        let other = self.opposites.iter().find_map(|pair| {
            let side = pair.iter().position(|&each| each == jump.mnemonic.0)?;
            Some(pair[1 - side])
        });
        Some(jump.with_mnemonic(Mnemonic(other?)).at(jump.span()))
    }
}

/// The numbers of Linux's `asm-generic/unistd.h`, which every recent port shares.
pub fn generic_number(call: SystemCall) -> i64 {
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
