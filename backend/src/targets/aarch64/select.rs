//! Instruction selection. The first rule that fits applies.

use pass_macros::prelude::*;

use super::immediates::{constant, is_arithmetic, is_logical, is_offset};
use super::instructions::*;
use super::registers::{ALLOCATED, SP, X0, X8, X15, X16, X17, X28, XZR};
use crate::machine::Arithmetic::{self, Add, And, Div, MulHigh, Rem, Sar, Shl, Shr, Sub};
use crate::machine::{Condition, Width};
use crate::runtime::FREE_LISTS;
use crate::targets::draft::{Draft, exact, low, symbol, write};
use crate::targets::isa::{Rules, generic_number};
use crate::targets::languages::Selected::{
    Arg, Bundle, Element, Exact, Flag, Global, Immediate, Memory, Operation, Out, Read, Reg,
    Register, Same, Symbolic, There, Write,
};
use crate::targets::languages::{Linked, Selected};
use crate::targets::terminals::Part;

pub const RULES: Rules = Rules {
    instruction,
    exit,
    load_and_exit: |_, _, _| None,
    receive_aside: |x| mov(write(x), exact(X15)),
};

type Binary = fn(Arg, Arg) -> Operation;
type Ternary = fn(Arg, Arg, Arg) -> Operation;

#[matching(Linked)]
fn instruction(new: &Draft, instruction: Instruction) -> Selected::Instruction {
    match instruction {
        Assign(x, value @ Value(_)) => new.copy(x, &value),
        Assign(x, value) => new.run(set(new, write(x), &Reg(Same()), &value)),
        Compute(x, op, left, right) => compute(new, x, op, left, right),
        Select(x, test, left, right, yes, no) => new.run([
            compare(new, test, &left, &right),
            csel(
                write(x),
                Reg(or_zero(new, &yes)),
                Reg(or_zero(new, &no)),
                Flag(test),
            ),
        ]),
        Load(x, width, place) => new.run([load(width, Write(x), memory(new, &place, width))]),
        Store(width, place, value) => new.run([store(
            width,
            or_zero(new, &value),
            memory(new, &place, width),
        )]),
        // The sum is made in `x17`.
        Increase(width, place, by) => {
            let place = memory(new, &place, width);
            let (verb, by): (Ternary, Arg) = signed(new, [add, sub], &Constant(by.into()));
            new.run([
                load(width, Exact(X17), place.clone()),
                verb(exact(X17), exact(X17), by),
                store(width, Exact(X17), place),
            ])
        }
        Call(results, Address(f), args) => new.call(bl(symbol(f)), &args, &results),
        Call(results, callee, args) => new.call(blr(new.read(&callee)), &args, &results),
        CallAside(callee, arg) => {
            new.call_aside(set(new, exact(X15), &exact(X15), &arg), bl(symbol(callee)))
        }
        // The call's number goes in `x8`.
        System(x, call, args) => Bundle(
            [
                mov(exact(X8), Immediate(generic_number(call))),
                svc(Immediate(0)),
            ],
            [new.read_in(&args, &ALLOCATED), vec![Out(X0, x)]].concat(),
            [X8],
        ),
        OwnFrame(x) => Selected::OwnFrame(Write(x)),
        CallerFrame(x) => new.run([mov(write(x), exact(SP))]),
    }
}

#[matching(Linked)]
fn compute(
    new: &Draft,
    x: Name,
    op: Arithmetic,
    left: Operand,
    right: Operand,
) -> Selected::Instruction {
    // A shift uses the low six bits of its count, as the machine IR's does.
    let count = || {
        if let Constant(n) = right {
            Immediate(n & 63)
        } else {
            new.read(&right)
        }
    };
    let (verb, last): (Ternary, Arg) = match (op, left.clone(), right.clone()) {
        // Only the right operand can be an immediate.
        (Add | And, Constant(_), Value(_)) => return compute(new, x, op, right, left),
        (Add | Sub | Shl | Shr, _, Constant(0)) => return new.copy(x, &left),
        (Sub, Constant(0), _) => return new.run([neg(write(x), new.read(&right))]),
        // The remainder is what the quotient, in `x16`, leaves.
        (Rem, _, _) => {
            let (left, right) = (new.read(&left), new.read(&right));
            return new.run([
                sdiv(exact(X16), left.clone(), right.clone()),
                msub(write(x), exact(X16), right, left),
            ]);
        }
        (Add, _, _) => signed(new, [add, sub], &right),
        (Sub, _, _) => signed(new, [sub, add], &right),
        (And, _, _) => (and, mask(new, &right)),
        (Shl, _, _) => (lsl, count()),
        (Shr, _, _) => (lsr, count()),
        (Sar, _, _) => (asr, count()),
        // These have no form with an immediate.
        (Div, _, _) => (sdiv, new.read(&right)),
        (MulHigh, _, _) => (smulh, new.read(&right)),
        _ => (mul, new.read(&right)),
    };
    new.run([verb(write(x), new.read(&left), last)])
}

#[matching(Linked)]
fn exit(new: &Draft, exit: Exit) -> Selected::Exit {
    match exit {
        Goto(block, args) => new.goto(block, &args),
        Branch(test, left, right, yes, no) => {
            new.branch(jump_if(new, test, &left, &right), yes, no)
        }
        // The entry is loaded into `x16`.
        Table(index, blocks) => new.table(blocks, |table| {
            let jump = vec![
                ldr(exact(X16), Element(new.register(&index), exact(X16))),
                br(exact(X16)),
            ];
            [set(new, exact(X16), &exact(X16), &Address(table)), jump].concat()
        }),
        Return(values) => new.leave(ret(), &values),
        Jump(Address(f), args) => new.leave(b(symbol(f)), &args),
        Jump(callee, args) => new.leave(br(new.read(&callee)), &args),
        Unreachable => new.leave(udf(Immediate(0)), &[]),
    }
}

#[matching(Linked)]
fn jump_if(new: &Draft, test: Condition, left: &Operand, right: &Operand) -> Operation {
    match (test, right.clone()) {
        // A test for zero, for the sign or for one bit needs no flags.
        (Condition::Eq, Constant(0)) => cbz(new.read(left), There()),
        (Condition::Ne, Constant(0)) => cbnz(new.read(left), There()),
        (Condition::Lt, Constant(0)) => tbnz(new.read(left), Immediate(63), There()),
        (Condition::Ge, Constant(0)) => tbz(new.read(left), Immediate(63), There()),
        (Condition::Overlaps, Constant(n)) if n.count_ones() == 1 => tbnz(
            new.read(left),
            Immediate(n.trailing_zeros().into()),
            There(),
        ),
        _ => {
            new.first(compare(new, test, left, right));
            match test {
                Condition::Eq => b_eq(There()),
                Condition::Ne | Condition::Overlaps => b_ne(There()),
                Condition::Lt => b_lt(There()),
                Condition::Le => b_le(There()),
                Condition::Gt => b_gt(There()),
                Condition::Ge => b_ge(There()),
            }
        }
    }
}

/// Sets the flags.
#[matching(Linked)]
fn compare(new: &Draft, test: Condition, left: &Operand, right: &Operand) -> Operation {
    let (verb, right): (Binary, Arg) = match test {
        Condition::Overlaps => (tst, mask(new, right)),
        _ => signed(new, [cmp, cmn], right),
    };
    verb(new.read(left), right)
}

/// An instruction and its last operand. An immediate has no sign, so a negative one takes the
/// instruction that does the opposite.
#[matching(Linked)]
fn signed<V>(new: &Draft, [verb, opposite]: [V; 2], operand: &Operand) -> (V, Arg) {
    match operand {
        Constant(n) if is_arithmetic(n) => (verb, Immediate(n)),
        Constant(n) if is_arithmetic(n.wrapping_neg()) => (opposite, Immediate(-n)),
        _ => (verb, new.read(operand)),
    }
}

#[matching(Linked)]
fn mask(new: &Draft, operand: &Operand) -> Arg {
    match operand {
        Constant(n) if is_logical(n) => Immediate(n),
        _ => new.read(operand),
    }
}

/// Only for where register 31 means zero, and not the stack pointer.
#[matching(Linked)]
fn or_zero(new: &Draft, operand: &Operand) -> Register {
    match operand {
        Constant(0) => Exact(XZR),
        _ => new.register(operand),
    }
}

/// The first operation writes `target`, and the others know that register as `again`.
#[matching(Linked)]
fn set(new: &Draft, target: Arg, again: &Arg, value: &Operand) -> Vec<Operation> {
    match value {
        Constant(n) => constant(target, again, n),
        Address(label) => vec![
            adrp(target, Symbolic(Part::Upper, label, 0)),
            add(
                again.clone(),
                again.clone(),
                Symbolic(Part::Lower, label, 0),
            ),
        ],
        Value(_) => vec![mov(target, new.read(value))],
    }
}

/// An access takes a register, and an offset or another register. Any other address is made in `x16`.
#[matching(Linked)]
fn memory(new: &Draft, Place(base, index, offset): &Place, width: Width) -> Arg {
    let (wide_offset, size) = (i64::from(offset), width.bytes());
    let mut base = match base {
        Address(label) if label == Label::new(FREE_LISTS) => Exact(X28),
        // The low bits count in the access's size, and every label is a multiple of 8.
        Address(label) if index.is_none() && wide_offset % size == 0 => {
            new.first(adrp(exact(X16), Symbolic(Part::Upper, label, offset)));
            return Global(Part::Lower, label, offset, Some(Exact(X16)));
        }
        _ => new.register(&base),
    };
    if let Some(index) = index {
        if offset == 0 {
            return Memory(base, Some(Read(index)), 0);
        }
        new.first(add(exact(X16), Reg(base), Reg(Read(index))));
        base = Exact(X16);
    }
    match is_offset(wide_offset, size) {
        true => Memory(base, None, offset),
        false => Memory(base, Some(new.register(&Constant(wide_offset))), 0),
    }
}

/// A narrow access names the low 32 bits of its register.
fn load(width: Width, target: Register, place: Arg) -> Operation {
    match width {
        Width::Byte => ldrb(low(Width::Half, target), place),
        _ => ldr(low(width, target), place),
    }
}

fn store(width: Width, source: Register, place: Arg) -> Operation {
    match width {
        Width::Byte => strb(low(Width::Half, source), place),
        _ => str(low(width, source), place),
    }
}
