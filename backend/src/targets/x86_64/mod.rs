//! x86-64 on Linux, in AT&T syntax. Executables are static and not position
//! independent, so the address of any label fits in 32 bits.

mod frame;
mod registers;
mod select;

use crate::emit::isa::Isa;

pub static ISA: Isa = Isa {
    name: "x86-64",
    architecture: "x86_64",
    comment: "#",
    heading: "",
    preamble: include_str!("preamble.s"),
    registers: &registers::ALLOCATED,
    register_name: registers::name,
    aside_argument: "movq %r11, {0}",
    instruction: select::instruction,
    exit: select::exit,
    load_and_branch: select::load_and_branch,
    copy: frame::copy,
    goto: "jmp {to}",
    reach: None,
    frame: frame::frame,
};
