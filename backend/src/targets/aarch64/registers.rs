//! The registers. These are not allocated:
//!
//! | Register | Holds |
//! |---|---|
//! | `x15` | the argument of a call aside |
//! | `x16`, `x17` | what a bundle needs for a moment, or the linker for a distant call |
//! | `x28` | the address of the free lists |
//! | `x30` | the return address |
//! | `x18`, `x29` | nothing, since platforms and profilers give them a meaning |

use crate::targets::table::registers;
use crate::targets::terminals::Physical;

registers! {
    X0 = "x0", X1 = "x1", X2 = "x2", X3 = "x3", X4 = "x4", X5 = "x5", X6 = "x6",
    X7 = "x7", X8 = "x8", X9 = "x9", X10 = "x10", X11 = "x11", X12 = "x12", X13 = "x13",
    X14 = "x14", X15 = "x15", X16 = "x16", X17 = "x17", X18 = "x18", X19 = "x19", X20 = "x20",
    X21 = "x21", X22 = "x22", X23 = "x23", X24 = "x24", X25 = "x25", X26 = "x26", X27 = "x27",
    X28 = "x28", X29 = "x29", X30 = "x30", SP = "sp", XZR = "xzr",
}

/// System calls take their arguments in the first six, too.
pub const ALLOCATED: [Physical; 24] = [
    X0, X1, X2, X3, X4, X5, X6, X7, X8, X9, X10, X11, X12, X13, X14, X19, X20, X21, X22, X23, X24,
    X25, X26, X27,
];
