//! RV64GC on Linux. The assembler compresses instructions and expands `li`, and the linker
//! shortens calls, and accesses near the global pointer.

mod frame;
mod registers;
mod select;

use crate::emit::isa::{Isa, Reach};

pub static ISA: Isa = Isa {
    name: "riscv64",
    architecture: "riscv64",
    comment: "#",
    heading: ".attribute arch, \"rv64gc\"",
    preamble: include_str!("preamble.s"),
    registers: &registers::ALLOCATED,
    register_name: registers::name,
    aside_argument: "mv {0}, t2",
    instruction: select::instruction,
    exit: select::exit,
    load_and_branch: |_, _, _| false,
    copy: frame::copy,
    goto: "j {to}",
    // A branch reaches 4 KiB, and beyond that the assembler adds a `j`, which reaches 1 MiB.
    // The longest line is an `li` of eight instructions.
    reach: Some(Reach {
        lines: 32_000,
        goto: "jump {to}, t1",
    }),
    frame: frame::frame,
};

/// Whether it fits the 12 bits of an immediate operand or an offset.
fn is_immediate(n: i64) -> bool {
    (-2048..2048).contains(&n)
}
