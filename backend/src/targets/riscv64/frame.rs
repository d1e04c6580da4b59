//! Slots and calls. A caller keeps its own return address below its slots while a call lasts.

use super::{is_immediate, registers};
use crate::emit::isa::{Copy, Frame};
use crate::machine::Convention;

pub fn copy(copy: Copy) -> String {
    let name = |register| registers::name(register, "");
    let access = |verb: &str, register, slot: i64| match is_immediate(-slot) {
        true => format!("{verb} {}, -{slot}(sp)", name(register)),
        false => format!(
            "{}\n{verb} {}, 0(t1)",
            from_stack("t1", -slot),
            name(register)
        ),
    };
    match copy {
        Copy::Move { from, to } => format!("mv {}, {}", name(to), name(from)),
        Copy::Spill { from, slot } => access("sd", from, slot),
        Copy::Reload { slot, to } => access("ld", to, slot),
    }
}

/// A call aside leaves `ra` alone, so only a function that itself runs aside saves anything for one.
pub fn frame(slots: i64, convention: Convention) -> Frame {
    let (enter, for_call, for_aside): (_, &[&str], &[&str]) = match convention {
        Convention::Usual => ("", &["ra"], &[]),
        Convention::Aside => (".cfi_return_column t0", &["ra", "t0"], &["t0"]),
    };
    Frame {
        enter,
        call: around(slots, for_call),
        aside: around(slots, for_aside),
        address: from_stack("{0}", -size(slots, for_call)),
    }
}

/// The ABI keeps the stack pointer at a multiple of 16.
fn size(slots: i64, links: &[&str]) -> i64 {
    (slots + 8 * links.len() as i64 + 15) & -16
}

fn around(slots: i64, links: &[&str]) -> [String; 2] {
    let size = size(slots, links);
    if size == 0 {
        return Default::default();
    }
    let mut before = format!("{}; .cfi_def_cfa_offset {size}", from_stack("sp", -size));
    let mut after = String::new();
    for (offset, link) in (0..).step_by(8).zip(links) {
        before += &format!("\nsd {link}, {offset}(sp); .cfi_rel_offset {link}, {offset}");
        after += &format!("ld {link}, {offset}(sp); .cfi_restore {link}\n");
    }
    after += &format!("{}; .cfi_def_cfa_offset 0", from_stack("sp", size));
    [before, after]
}

/// Sets a register to the stack pointer plus an offset.
fn from_stack(register: &str, offset: i64) -> String {
    match is_immediate(offset) {
        true => format!("addi {register}, sp, {offset}"),
        false => format!("li t1, {offset}\nadd {register}, sp, t1"),
    }
}
