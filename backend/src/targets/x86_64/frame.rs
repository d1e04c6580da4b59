//! Slots and calls. Nothing here calls C, so the stack need not be aligned beyond a word.

use super::registers;
use crate::emit::isa::{Copy, Frame};
use crate::machine::Convention;

pub fn copy(copy: Copy) -> String {
    let name = |register| registers::name(register, "");
    match copy {
        Copy::Move { from, to } => format!("movq {}, {}", name(from), name(to)),
        Copy::Spill { from, slot } => format!("movq {}, -{slot}(%rsp)", name(from)),
        Copy::Reload { slot, to } => format!("movq -{slot}(%rsp), {}", name(to)),
    }
}

pub fn frame(size: i64, _: Convention) -> Frame {
    let call = match size {
        0 => Default::default(),
        _ => [
            format!("subq ${size}, %rsp; .cfi_def_cfa_offset {}", size + 8),
            format!("addq ${size}, %rsp; .cfi_def_cfa_offset 8"),
        ],
    };
    Frame {
        enter: "",
        aside: call.clone(),
        call,
        address: format!("leaq -{size}(%rsp), {{0}}"),
    }
}
