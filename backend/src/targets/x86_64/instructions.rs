//! The instructions that are used. The last operand is the one that is written.

use crate::targets::table::instructions;

instructions! {
    [movq, movl, movb] (source: Register | Immediate | Memory, target: Register | Memory);
    [movzbl] (source: Register | Memory, target: Register);
    // With one register twice, it clears that, whatever it held.
    [xorl] (source: Register, target: Register);
    [leaq] (address: Memory, target: Register);

    [addq, addl, addb, subq, andq] (source: Register | Immediate | Memory, updated: Register | Memory);
    [shlq, shrq, sarq] (count: Register | Immediate, updated: Register | Memory);
    [negq] (updated: Register | Memory);
    [imulq] (source: Register | Memory, updated: Register);
    [imulq_by = "imulq"] (factor: Immediate, source: Register | Memory, target: Register);
    // These work on `%rdx` and `%rax` as one number of 128 bits.
    [imulq_wide = "imulq", idivq] (source: Register | Memory);
    [cqto] ();

    [cmpq, cmpl, cmpb, testq, testb] (right: Register | Immediate | Memory, left: Register | Memory);
    [cmoveq, cmovneq, cmovlq, cmovleq, cmovgq, cmovgeq] (source: Register | Memory, updated: Register);
    [je, jne, jl, jle, jg, jge, jb, jbe, ja, jae] (to: Local);

    [jmp] (to: Local | Immediate | Register | Memory);
    [call] (callee: Immediate | Register | Memory);
    [ret, syscall, ud2] ();
}

pub const OPPOSITES: &[[&str; 2]] = &[
    ["je", "jne"],
    ["jl", "jge"],
    ["jle", "jg"],
    ["jb", "jae"],
    ["jbe", "ja"],
];
