//! AArch64 on Linux, with the instructions of Armv8.0. Each line is one instruction.

mod frame;
mod immediates;
mod registers;
mod select;

use crate::emit::isa::{Isa, Reach};

pub static ISA: Isa = Isa {
    name: "aarch64",
    architecture: "aarch64",
    comment: "//",
    heading: ".arch armv8-a",
    preamble: include_str!("preamble.s"),
    registers: &registers::ALLOCATED,
    register_name: registers::name,
    aside_argument: "mov {0}, x15",
    instruction: select::instruction,
    exit: select::exit,
    load_and_branch: |_, _, _| false,
    copy: frame::copy,
    goto: "b {to}",
    // `tbz` reaches least far: 8,191 instructions, of which far branches may take up half.
    reach: Some(Reach {
        lines: 4_000,
        goto: "b {to}",
    }),
    frame: frame::frame,
};
