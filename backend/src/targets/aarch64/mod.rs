//! AArch64 on Linux, with the instructions of Armv8.0. Each line is one instruction.

mod frame;
mod immediates;
mod instructions;
mod registers;
mod select;
mod syntax;

use super::isa::{Isa, Reach};
use super::languages::Selected::There;

pub static ISA: Isa = Isa {
    name: "aarch64",
    architecture: "aarch64",
    instructions: instructions::TABLE,
    opposites: instructions::OPPOSITES,
    registers: registers::ALL,
    allocated: &registers::ALLOCATED,
    select: select::RULES,
    frames: frame::FRAMES,
    goto: || instructions::b(There()),
    // `tbz` reaches least far: 8,191 instructions, of which far branches may take up half.
    reach: Some(Reach {
        lines: 4_000,
        goto: || instructions::b(There()),
    }),
    syntax: syntax::SYNTAX,
};
