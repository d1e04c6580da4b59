//! The registers. These are not allocated:
//!
//! | Register | Holds |
//! |---|---|
//! | `ra`, `t0` | the return address of a call, and of a call aside |
//! | `t1`, `t2` | what a bundle needs for a moment; `t2` also the argument of a call aside |
//! | `s11` | the address of the free lists |
//! | `sp`, `gp`, `tp` | what the ABI says |

use crate::targets::table::registers;
use crate::targets::terminals::Physical;

registers! {
    ZERO = "zero", RA = "ra", SP = "sp", GP = "gp", TP = "tp", T0 = "t0", T1 = "t1",
    T2 = "t2", S0 = "s0", S1 = "s1", A0 = "a0", A1 = "a1", A2 = "a2", A3 = "a3",
    A4 = "a4", A5 = "a5", A6 = "a6", A7 = "a7", S2 = "s2", S3 = "s3", S4 = "s4",
    S5 = "s5", S6 = "s6", S7 = "s7", S8 = "s8", S9 = "s9", S10 = "s10", S11 = "s11",
    T3 = "t3", T4 = "t4", T5 = "t5", T6 = "t6",
}

/// System calls take their arguments in the first six, too.
pub const ALLOCATED: [Physical; 23] = [
    A0, A1, A2, A3, A4, A5, S0, S1, A6, A7, S2, S3, S4, S5, S6, S7, S8, S9, S10, T3, T4, T5, T6,
];
