//! The runtime, and the labels that it shares with compiled code.

use pass_macros::{Label, Language};

use crate::Machine::{self, Address, Operand, Place};

const PARTS: [&str; 4] = [
    include_str!("runtime/start.machine"),
    include_str!("runtime/memory.machine"),
    include_str!("runtime/cells.machine"),
    include_str!("runtime/output.machine"),
];

/// The runtime is written once, in the machine IR, and compiled with each program.
pub fn parts() -> impl Iterator<Item = Machine::Program> {
    PARTS
        .into_iter()
        .map(|text| Machine::Program::read(text).expect("the runtime is well formed"))
}

// What the runtime defines.
pub const PRINT: &str = "_print";
pub const EXIT: &str = "_exit";
pub const DIVISION_BY_ZERO: &str = "_division_by_zero";
pub const FREE: &str = "_free";
pub const HEAP_NEXT: &str = "_heap_next";
pub const UNWIND_TARGET: &str = "_unwind_target";
pub const UNWIND_CODE: &str = "_unwind_code";

// What each program defines.
pub const ENTRY: &str = "_entry";
pub const USAGE: &str = "_usage";
pub const ARGUMENTS: &str = "_arguments";
pub const ARGUMENT_COUNT: &str = "_argument_count";
pub const SHAPES: &str = "_shapes";
pub const FREE_LISTS: &str = "_free_lists";
pub const UNWIND_VALUES: &str = "_unwind_values";

pub fn address(label: &str) -> Operand {
    Address(Label::new(label))
}

pub fn global(label: &str, offset: i32) -> Place {
    Place(address(label), None, offset)
}

pub const WORD: i32 = 8;

/// The offset of word number `index`.
pub fn words(index: usize) -> i32 {
    i32::try_from(index)
        .ok()
        .and_then(|index| index.checked_mul(WORD))
        .expect("nothing has 2²⁸ fields")
}
