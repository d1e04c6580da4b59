//! The registers. These are not allocated:
//!
//! | Register | Holds |
//! |---|---|
//! | `x15` | the argument of a call aside |
//! | `x16`, `x17` | what a template needs for a moment, or the linker for a distant call |
//! | `x28` | the address of the free lists |
//! | `x30` | the return address |
//! | `x18`, `x29` | nothing, since platforms and profilers give them a meaning |

use regalloc2::PReg;

use crate::emit::isa::{register, registers};

pub const X8: PReg = register(8);

/// System calls take their arguments in the first six, too.
#[rustfmt::skip]
pub const ALLOCATED: [PReg; 24] = registers([
    0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 19, 20, 21, 22, 23, 24, 25, 26, 27,
]);

#[rustfmt::skip]
const NAMES: [[&str; 2]; 28] = [
    ["x0", "w0"], ["x1", "w1"], ["x2", "w2"], ["x3", "w3"], ["x4", "w4"], ["x5", "w5"],
    ["x6", "w6"], ["x7", "w7"], ["x8", "w8"], ["x9", "w9"], ["x10", "w10"], ["x11", "w11"],
    ["x12", "w12"], ["x13", "w13"], ["x14", "w14"], ["x15", "w15"], ["x16", "w16"], ["x17", "w17"],
    ["x18", "w18"], ["x19", "w19"], ["x20", "w20"], ["x21", "w21"], ["x22", "w22"], ["x23", "w23"],
    ["x24", "w24"], ["x25", "w25"], ["x26", "w26"], ["x27", "w27"],
];

/// The suffix `w` names the low 32 bits.
pub fn name(register: PReg, suffix: &str) -> &'static str {
    NAMES[register.hw_enc()][usize::from(suffix == "w")]
}
