//! RV64GC on Linux. The assembler compresses instructions and expands `li`, and the linker
//! shortens calls, and accesses near the global pointer.

mod frame;
mod instructions;
mod registers;
mod select;
mod syntax;

use super::draft::exact;
use super::isa::{Isa, Reach};
use super::languages::Selected::There;

pub static ISA: Isa = Isa {
    name: "riscv64",
    architecture: "riscv64",
    instructions: instructions::TABLE,
    opposites: instructions::OPPOSITES,
    registers: registers::ALL,
    allocated: &registers::ALLOCATED,
    select: select::RULES,
    frames: frame::FRAMES,
    goto: || instructions::j(There()),
    // A branch reaches 4 KiB, and beyond that the assembler adds a `j`, which reaches 1 MiB.
    // The longest line is an `li` of eight instructions.
    reach: Some(Reach {
        lines: 32_000,
        goto: || instructions::jump(There(), exact(registers::T1)),
    }),
    syntax: syntax::SYNTAX,
};
