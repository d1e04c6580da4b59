//! x86-64 on Linux, in AT&T syntax. Executables are static and not position
//! independent, so the address of any label fits in 32 bits.

mod frame;
mod instructions;
mod registers;
mod select;
mod syntax;

use super::isa::Isa;
use super::languages::Selected::There;

pub static ISA: Isa = Isa {
    name: "x86-64",
    architecture: "x86_64",
    instructions: instructions::TABLE,
    opposites: instructions::OPPOSITES,
    registers: registers::ALL,
    allocated: &registers::ALLOCATED,
    select: select::RULES,
    frames: frame::FRAMES,
    goto: || instructions::jmp(There()),
    reach: None,
    syntax: syntax::SYNTAX,
};
