//! The registers. `%rsp` is the stack pointer, and `%r11` is kept free for the
//! argument of a call aside.

use regalloc2::PReg;

use crate::emit::isa::register;

pub const RAX: PReg = register(0);
pub const RCX: PReg = register(1);
pub const RDX: PReg = register(2);
const RBX: PReg = register(3);
const RBP: PReg = register(5);
const RSI: PReg = register(6);
const RDI: PReg = register(7);

/// `%rcx` and `%rdx` come late, since shifts and division need them.
#[rustfmt::skip]
pub const ALLOCATED: [PReg; 14] = [
    RAX, RBX, RDI, RSI, RBP, register(8), register(9), register(10),
    register(12), register(13), register(14), register(15), RCX, RDX,
];

pub const SYSTEM_ARGUMENTS: [PReg; 6] = [RDI, RSI, RDX, register(10), register(8), register(9)];

#[rustfmt::skip]
const NAMES: [[&str; 3]; 16] = [
    ["%rax", "%eax", "%al"], ["%rcx", "%ecx", "%cl"], ["%rdx", "%edx", "%dl"],
    ["%rbx", "%ebx", "%bl"], ["%rsp", "%esp", "%spl"], ["%rbp", "%ebp", "%bpl"],
    ["%rsi", "%esi", "%sil"], ["%rdi", "%edi", "%dil"], ["%r8", "%r8d", "%r8b"],
    ["%r9", "%r9d", "%r9b"], ["%r10", "%r10d", "%r10b"], ["%r11", "%r11d", "%r11b"],
    ["%r12", "%r12d", "%r12b"], ["%r13", "%r13d", "%r13b"], ["%r14", "%r14d", "%r14b"],
    ["%r15", "%r15d", "%r15b"],
];

/// The suffix `d` names the low 32 bits, and `b` the low 8.
pub fn name(register: PReg, suffix: &str) -> &'static str {
    let [whole, half, byte] = NAMES[register.hw_enc()];
    match suffix {
        "d" => half,
        "b" => byte,
        _ => whole,
    }
}
