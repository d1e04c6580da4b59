//! Slots and calls. A caller keeps its own return address below its slots while a call lasts.

use super::immediates::{constant, is_arithmetic, is_offset};
use super::registers;
use crate::emit::isa::{Copy, Frame};
use crate::machine::Convention;

pub fn copy(copy: Copy) -> String {
    let name = |register| registers::name(register, "");
    let access = |verb: &str, register, slot: i64| match is_offset(-slot, 8) {
        true => format!("{verb} {}, [sp, #-{slot}]", name(register)),
        false => format!(
            "{}\n{verb} {}, [sp, x16]",
            constant("x16", -slot),
            name(register)
        ),
    };
    match copy {
        Copy::Move { from, to } => format!("mov {}, {}", name(to), name(from)),
        Copy::Spill { from, slot } => access("str", from, slot),
        Copy::Reload { slot, to } => access("ldr", to, slot),
    }
}

pub fn frame(slots: i64, _: Convention) -> Frame {
    // An access through a stack pointer that is no multiple of 16 faults.
    let size = (slots + 8 + 15) & -16;
    let from_stack = |verb: &str, register: &str| match is_arithmetic(size) {
        true => format!("{verb} {register}, sp, #{size}"),
        false => format!("{}\n{verb} {register}, sp, x16", constant("x16", size)),
    };
    let (down, saved) = (
        format!(".cfi_def_cfa_offset {size}"),
        ".cfi_rel_offset x30, 0",
    );
    let (up, restored) = (".cfi_def_cfa_offset 0", ".cfi_restore x30");
    // An access can move its base by 9 bits with a sign.
    let call = match size < 256 {
        true => [
            format!("str x30, [sp, #-{size}]!; {down}; {saved}"),
            format!("ldr x30, [sp], #{size}; {up}; {restored}"),
        ],
        false => [
            format!(
                "{}; {down}\nstr x30, [sp]; {saved}",
                from_stack("sub", "sp")
            ),
            format!(
                "ldr x30, [sp]; {restored}\n{}; {up}",
                from_stack("add", "sp")
            ),
        ],
    };
    Frame {
        enter: "",
        aside: call.clone(),
        call,
        address: from_stack("sub", "{0}"),
    }
}
