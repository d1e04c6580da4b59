//! The runtime, and the labels that it shares with compiled code.
//!
//! It is written once, in the machine IR, and compiled with each program. A program's
//! own definition of a label takes the place of the runtime's.

use std::sync::LazyLock;

use pass_macros::{Label, Language};
use rustc_hash::FxHashSet;

use crate::Machine::{self, Address, Operand, Place, Program};
use crate::machine::label;

macro_rules! part {
    ($($file:literal),+) => {{
        static PART: LazyLock<Program> = LazyLock::new(|| {
            let parts = [$(Program::read(include_str!($file)).expect("the runtime is well formed")),+];
            parts.iter().fold(Machine::Program([], []), |all, part| joined(&all, part))
        });
        &PART
    }};
}

pub fn whole() -> &'static Program {
    part!(
        "runtime/start.machine",
        "runtime/memory.machine",
        "runtime/limits.machine",
        "runtime/pages.machine",
        "runtime/cells.machine",
        "runtime/output.machine"
    )
}

pub fn cells() -> &'static Program {
    part!("runtime/cells.machine")
}

pub fn checking() -> &'static Program {
    part!("runtime/checking.machine")
}

/// `program`, and then what it lacks of `part`.
pub fn joined(program: &Program, part: &Program) -> Program {
    let functions = program.functions.iter().map(|function| function.name);
    let own: FxHashSet<Label> = functions.chain(program.data.iter().map(label)).collect();
    let data = part.data.iter().filter(|data| !own.contains(&label(data)));
    let functions = part
        .functions
        .iter()
        .filter(|function| !own.contains(&function.name));
    Machine::Program(
        program.data.iter().chain(data).cloned(),
        program.functions.iter().chain(functions).cloned(),
    )
}

pub fn linked(program: &Program) -> Program {
    joined(program, whole())
}

/// Whether a function is the runtime's, so that its spans point into no source file.
pub fn owns(label: Label) -> bool {
    let mut functions = whole().functions.iter().chain(&checking().functions);
    functions.any(|function| function.name == label)
}

// What the runtime defines.
pub const PRINT: &str = "_print";
pub const PRINT_BYTES: &str = "_print_bytes";
pub const EXIT: &str = "_exit";
pub const FINISH: &str = "_finish";
pub const FAIL: &str = "_fail";
pub const RUN: &str = "_run";
pub const DIVISION_BY_ZERO: &str = "_division_by_zero";
pub const FREE: &str = "_free";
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

pub fn address(label: &str) -> Operand {
    Address(Label::new(label))
}

pub fn global(label: &str, offset: i32) -> Place {
    Place(address(label), None, offset)
}

pub const PAGE: i64 = 8192;
pub const WORD: i32 = 8;
/// The most cells that are allocated at once. `_refill` provides at least as many.
pub const LARGEST_GROUP: usize = 4;

/// The offset of word number `index`.
pub fn words(index: usize) -> i32 {
    i32::try_from(index)
        .ok()
        .and_then(|index| index.checked_mul(WORD))
        .expect("nothing has 2²⁸ fields")
}

pub fn never_returns(callee: &Operand) -> bool {
    [EXIT, FINISH, DIVISION_BY_ZERO]
        .into_iter()
        .any(|label| *callee == address(label))
}
