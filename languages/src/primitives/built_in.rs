//! The primitives that are always there: input, and what a processor does that Machine has no word for.
//!
//! Their names start with `_`, as the runtime's do.

use pass_macros_core::prelude::*;

use super::{Datum, Effect, Primitive};

/// `_read_byte()` gives the next byte of standard input, or -1 at its end.
pub const READ_BYTE: &str = "_read_byte";
/// `_read_i64()` skips white space, and reads a decimal integer and the byte after it.
pub const READ_I64: &str = "_read_i64";

const TARGETS: [&str; 3] = ["x86-64", "riscv64", "aarch64"];

thread_local! {
    static ALL: Vec<Primitive> = define().expect("their signatures are well formed");
}

pub fn all() -> Vec<Primitive> {
    ALL.with(Vec::clone)
}

fn define() -> Result<Vec<Primitive>> {
    let read_byte =
        |_: &[Datum], run: &mut Run<'_>| Ok(run.read_byte()?.map_or(-1, i64::from).into());
    let system = |_: &[Datum], _: &mut Run<'_>| fail!("this machine makes no system calls");
    let divide = "xorl(u32 %rdx, u32 %rdx); divq(held b)";
    Ok(vec![
        unsigned(
            "_or",
            Effect::Pure,
            |a, b| Some(a | b),
            [
                "orq(b, a->result)",
                "or(->result, a, b)",
                "orr(->result, a, b)",
            ],
        )?,
        unsigned(
            "_xor",
            Effect::Pure,
            |a, b| Some(a ^ b),
            [
                "xorq(b, a->result)",
                "xor(->result, a, b)",
                "eor(->result, a, b)",
            ],
        )?,
        unsigned(
            "_below",
            Effect::Pure,
            |a, b| Some((a < b).into()),
            [
                "{ cmpq(b, a); setb(u8 ->result); movzbl(u8 same, u32 same) }",
                "sltu(->result, a, b)",
                "{ cmp(a, b); adc(->result, %xzr, %xzr); eor(same, same, 1) }",
            ],
        )?,
        // As with Machine's `div`, the caller sees to it that the divisor is not 0.
        unsigned(
            "_udiv",
            Effect::MayFail,
            u64::checked_div,
            [
                &format!("{{ {divide} }} with (a in %rax, %rax->result) clobbers (%rdx)"),
                "divu(->result, a, b)",
                "udiv(->result, a, b)",
            ],
        )?,
        unsigned(
            "_urem",
            Effect::MayFail,
            u64::checked_rem,
            [
                &format!("{{ {divide} }} with (a in %rax, %rdx->result) clobbers (%rax)"),
                "remu(->result, a, b)",
                "{ udiv(%x16, a, b); msub(->result, %x16, b, a) }",
            ],
        )?,
        on_each_target(
            Primitive::new(
                "_system(n: i64, a: i64, b: i64, c: i64, d: i64, e: i64, f: i64): i64",
                Effect::InputOutput,
                system,
            )?,
            [
                "{ syscall() } with (n in %rax, a in %rdi, b in %rsi, c in %rdx, d in %r10, e in %r8, f in %r9, %rax->result) clobbers (%rcx)",
                "{ ecall() } with (n in %a7, a in %a0, b in %a1, c in %a2, d in %a3, e in %a4, f in %a5, %a0->result)",
                "{ svc(0) } with (n in %x8, a in %x0, b in %x1, c in %x2, d in %x3, e in %x4, f in %x5, %x0->result)",
            ],
        ),
        Primitive::new(
            &format!("{READ_BYTE}(): i64"),
            Effect::InputOutput,
            read_byte,
        )?
        .with_body(include_str!("read_byte.machine")),
        Primitive::new(&format!("{READ_I64}(): i64"), Effect::InputOutput, read_i64)?
            .with_body(include_str!("read_i64.machine")),
    ])
}

fn unsigned(
    name: &'static str,
    effect: Effect,
    operate: fn(u64, u64) -> Option<u64>,
    code: [&str; 3],
) -> Result<Primitive> {
    let meaning = move |args: &[Datum], _: &mut Run<'_>| match operate(
        args[0].word()?.cast_unsigned(),
        args[1].word()?.cast_unsigned(),
    ) {
        Some(result) => Ok(result.cast_signed().into()),
        None => fail!("the divisor of `{name}` is 0"),
    };
    Ok(on_each_target(
        Primitive::new(&format!("{name}(a: i64, b: i64): i64"), effect, meaning)?,
        code,
    ))
}

fn on_each_target(primitive: Primitive, code: [&str; 3]) -> Primitive {
    let pairs = TARGETS.into_iter().zip(code);
    pairs.fold(primitive, |primitive, (target, text)| {
        primitive.with_instructions(target, text)
    })
}

fn read_i64(_: &[Datum], run: &mut Run<'_>) -> Result<Datum, Halt> {
    let mut next = run.read_byte()?;
    while matches!(next, Some(b'\t'..=b'\r' | b' ')) {
        next = run.read_byte()?;
    }
    let mut text = String::new();
    while let Some(byte) =
        next.filter(|byte| byte.is_ascii_digit() || text.is_empty() && b"+-".contains(byte))
    {
        text.push(byte.into());
        next = run.read_byte()?;
    }
    let wrong = |_| Halt::Error("the input has no 64-bit integer here".to_string());
    text.parse().map(Datum::Word).map_err(wrong)
}
