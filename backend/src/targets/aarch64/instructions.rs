//! The instructions that are used. The first operand is the one that is written.

use crate::targets::table::instructions;

instructions! {
    [mov] (target: Register, source: Register | Immediate);
    // These set 16 bits, and clear the others, set them, or keep them.
    [movz, movn] (target: Register, part: Immediate);
    [movk] (updated: Register, part: Immediate);
    [adrp] (target: Register, page: Immediate);
    [ldr, ldrb] (target: Register, source: Memory);
    [str, strb] (source: Register, target: Memory);

    [add, sub, and, lsl, lsr, asr] (target: Register, left: Register, right: Register | Immediate);
    [mul, smulh, sdiv] (target: Register, left: Register, right: Register);
    [msub] (target: Register, left: Register, right: Register, minuend: Register);
    [neg] (target: Register, source: Register);

    [cmp, cmn, tst] (left: Register, right: Register | Immediate);
    [csel] (target: Register, yes: Register, no: Register, test: Flags);
    [b_eq = "b.eq", b_ne = "b.ne", b_lt = "b.lt", b_le = "b.le", b_gt = "b.gt", b_ge = "b.ge"] (to: Local);
    [cbz, cbnz] (value: Register, to: Local);
    [tbz, tbnz] (value: Register, bit: Immediate, to: Local);

    [b] (to: Local | Immediate);
    [bl] (callee: Immediate);
    [br, blr] (callee: Register);
    [svc, udf] (code: Immediate);
    [ret] ();
}

pub const OPPOSITES: &[[&str; 2]] = &[
    ["b.eq", "b.ne"],
    ["b.lt", "b.ge"],
    ["b.le", "b.gt"],
    ["cbz", "cbnz"],
    ["tbz", "tbnz"],
];
