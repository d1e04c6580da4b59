//! The instructions that are used, some of them the assembler's shorthands. The first operand is
//! the one that is written.

use crate::targets::table::instructions;

instructions! {
    [mv] (target: Register, source: Register);
    [li, lla, lui] (target: Register, value: Immediate);
    // The narrow loads fill with zeroes.
    [ld, lwu, lbu] (target: Register, source: Memory);
    [sd, sw, sb] (source: Register, target: Memory);

    [add, sub, mul, mulh, div, rem, and, sll, srl, sra] (target: Register, left: Register, right: Register);
    [addi, andi, slli, srli, srai] (target: Register, left: Register, right: Immediate);

    [beq, bne, blt, ble, bgt, bge] (left: Register, right: Register, to: Local);
    [beqz, bnez, bltz, blez, bgtz, bgez] (left: Register, to: Local);

    [j] (to: Local);
    [jump] (to: Local, scratch: Register);
    [call, tail] (callee: Immediate);
    [call_through = "call"] (link: Register, callee: Immediate);
    [jalr, jr] (callee: Register);
    [ret, ecall, unimp] ();
}

pub const OPPOSITES: &[[&str; 2]] = &[
    ["beq", "bne"],
    ["blt", "bge"],
    ["ble", "bgt"],
    ["beqz", "bnez"],
    ["bltz", "bgez"],
    ["blez", "bgtz"],
];

/// Whether it fits the 12 bits of an immediate operand or an offset.
pub fn is_immediate(n: i64) -> bool {
    (-2048..2048).contains(&n)
}
