//! The registers. `%rsp` is the stack pointer, and `%r11` is kept free for the
//! argument of a call aside.

use crate::targets::table::registers;
use crate::targets::terminals::Physical;

registers! {
    RAX = "rax", RCX = "rcx", RDX = "rdx", RBX = "rbx", RSP = "rsp", RBP = "rbp", RSI = "rsi", RDI = "rdi",
    R8 = "r8", R9 = "r9", R10 = "r10", R11 = "r11", R12 = "r12", R13 = "r13", R14 = "r14", R15 = "r15",
}

/// `%rcx` and `%rdx` come late, since shifts and division need them.
pub const ALLOCATED: [Physical; 14] = [
    RAX, RBX, RDI, RSI, RBP, R8, R9, R10, R12, R13, R14, R15, RCX, RDX,
];

pub const SYSTEM_ARGUMENTS: [Physical; 6] = [RDI, RSI, RDX, R10, R8, R9];
