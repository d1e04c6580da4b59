//! The registers. These are not allocated:
//!
//! | Register | Holds |
//! |---|---|
//! | `ra`, `t0` | the return address of a call, and of a call aside |
//! | `t1`, `t2` | what a template needs for a moment; `t2` also the argument of a call aside |
//! | `s11` | the address of the free lists |
//! | `sp`, `gp`, `tp` | what the ABI says |

use regalloc2::PReg;

use crate::emit::isa::{register, registers};

pub const A7: PReg = register(17);

/// System calls take their arguments in the first six, too.
#[rustfmt::skip]
pub const ALLOCATED: [PReg; 23] = registers([
    10, 11, 12, 13, 14, 15, 8, 9, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 28, 29, 30, 31,
]);

#[rustfmt::skip]
const NAMES: [&str; 32] = [
    "zero", "ra", "sp", "gp", "tp", "t0", "t1", "t2", "s0", "s1", "a0", "a1", "a2", "a3", "a4", "a5",
    "a6", "a7", "s2", "s3", "s4", "s5", "s6", "s7", "s8", "s9", "s10", "s11", "t3", "t4", "t5", "t6",
];

pub fn name(register: PReg, _: &str) -> &'static str {
    NAMES[register.hw_enc()]
}
