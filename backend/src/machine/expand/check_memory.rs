//! The checking build: cells come from `runtime/checking.machine`, and every access asks it first.
//!
//! ```text
//! x = allocate n      =   x = call @_checked_allocate(n)
//! recycle cell, n     =   call @_checked_recycle(cell, n)
//! an access to cell   =   call aside @_check_use(cell); the access
//! ```

use pass_macros::prelude::*;

use crate::Machine;
use crate::machine::Width::Half;
use crate::machine::address;
use crate::machine::linking::{CELLS, CHECKING, joined};
use crate::runtime::COUNT_OFFSET;

/// Stands in for [`AllocateInline`](crate::AllocateInline). The program then reports a leak,
/// a double release or a use after release.
#[derive(Clone, Default)]
pub struct CheckMemory;

/// Allocates from a runtime that reports leaks, double releases and uses after release.
#[pass(Machine => Machine)]
impl CheckMemory {
    fn program(&mut self, program: Program) -> Program {
        let program = joined(&program, &CELLS);
        joined(&self.walk_program(program), &CHECKING)
    }

    fn instruction(&mut self, instruction: Instruction) -> Vec<Instruction> {
        let after = |check: &str, cell| {
            vec![
                CallAside(Label::new(check), Value(cell)),
                instruction.clone(),
            ]
        };
        match instruction {
            Allocate(x, size) => vec![Call([x], address("_checked_allocate"), [size])],
            Recycle(cell, size) => {
                vec![Call([], address("_checked_recycle"), [cell, size])]
            }
            // A release starts by reading the count.
            Load(_, Half, Place(Value(cell), None, offset)) if offset == COUNT_OFFSET => {
                after("_check_release", cell)
            }
            Load(_, _, Place(Value(cell), ..))
            | Store(_, Place(Value(cell), ..), _)
            | Increase(_, Place(Value(cell), ..), _) => after("_check_use", cell),
        }
    }
}
