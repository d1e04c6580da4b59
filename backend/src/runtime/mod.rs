//! The runtime's text, and the labels and layouts that it shares with compiled code.
//!
//! It is written once, in Machine, and compiled with each program. A program's own definition of a
//! label takes the place of the runtime's.

use pass_macros::Label;

/// The part that frees a cell of any shape.
pub const CELLS: &str = include_str!("cells.machine");
/// The other parts of every program's runtime.
pub const SYSTEM: [&str; 5] = [
    include_str!("start.machine"),
    include_str!("memory.machine"),
    include_str!("limits.machine"),
    include_str!("pages.machine"),
    include_str!("output.machine"),
];
/// What `--check-memory` adds.
pub const CHECKING: &str = include_str!("checking.machine");

/// Whether the label is one that programs and the runtime share.
pub fn is_reserved(label: Label) -> bool {
    label.text().as_str().starts_with('_')
}

/// A fresh label that looks like `label`, and is not reserved.
pub fn unreserved(label: Label) -> Label {
    Label::fresh(label.text().as_str().trim_start_matches('_'))
}

/// The labels that each target's `preamble.s` may define.
pub const PREAMBLE: [&str; 10] = [
    "_start",
    "_on_stack",
    "_signal_action",
    "_on_signal",
    "_after_signal",
    "_linux_openat",
    "_linux_read",
    "_linux_close",
    "_linux_ppoll",
    "_linux_rt_sigprocmask",
];

// What the runtime defines.
pub const PRINT: &str = "_print";
pub const PRINT_BYTES: &str = "_print_bytes";
pub const EXIT: &str = "_exit";
pub const FINISH: &str = "_finish";
pub const FAIL: &str = "_fail";
pub const RUN: &str = "_run";
pub const DIVISION_BY_ZERO: &str = "_division_by_zero";
pub const FREE: &str = "_free";
pub const FINALISE: &str = "_finalise";
pub const REFILL: &str = "_refill";
pub const REOPEN: &str = "_reopen";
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
pub const OPEN_PAGES: &str = "_open_pages";
pub const UNWIND_VALUES: &str = "_unwind_values";

pub const PAGE: i64 = 8192;
pub const WORD: i32 = 8;
/// Where a cell counts its references beyond the first.
pub const COUNT_OFFSET: i32 = 4;
/// How many arguments or results every target passes in registers.
pub const IN_REGISTERS: usize = 12;
/// The most cells that are allocated at once. `_refill` provides at least as many.
pub const LARGEST_GROUP: usize = 4;

/// The offset of word number `index`.
pub fn words(index: usize) -> i32 {
    i32::try_from(index)
        .ok()
        .and_then(|index| index.checked_mul(WORD))
        .expect("nothing has 2²⁸ fields")
}

pub fn never_returns(callee: Label) -> bool {
    [EXIT, FINISH, DIVISION_BY_ZERO]
        .map(Label::new)
        .contains(&callee)
}

/// Whether a function is the runtime's, or takes the place of one that is.
pub fn owns(function: Label) -> bool {
    let is_fresh = function != Label::new(function.text());
    is_reserved(function) && !is_fresh && function != Label::new(ENTRY)
}
