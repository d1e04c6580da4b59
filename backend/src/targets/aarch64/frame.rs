//! Slots and calls. A caller keeps its own return address below its slots while a call lasts.

use super::immediates::{constant, is_arithmetic, is_offset};
use super::instructions::{add, ldr, mov, str, sub};
use super::registers::{SP, X16, X30};
use crate::machine::Convention;
use crate::targets::draft::{at, exact, framed};
use crate::targets::isa::{Frame, Frames};
use crate::targets::languages::Framed::{Depth, Instruction, Noted, Restored, Saved};
use crate::targets::languages::Selected::{
    Arg, Exact, Immediate, Memory, Operation, Popping, Pushing,
};
use crate::targets::terminals::Physical;

pub const FRAMES: Frames = Frames {
    copy: |to, from| mov(exact(to), exact(from)),
    spill: |slot, from| access(str, from, slot),
    reload: |to, slot| access(ldr, to, slot),
    address: |frame, to| from_stack(sub, to, size(frame)),
    around_call,
    aside_link: None,
};

fn access(verb: fn(Arg, Arg) -> Operation, register: Physical, slot: i32) -> Vec<Operation> {
    match is_offset(slot.into(), 8) {
        true => vec![verb(exact(register), at(SP, slot))],
        false => with_x16(
            slot.into(),
            verb(exact(register), Memory(Exact(SP), Some(Exact(X16)), 0)),
        ),
    }
}

/// An access through a stack pointer that is no multiple of 16 faults.
fn size(frame: Frame) -> i64 {
    (i64::from(frame.slot_bytes) + 8 + 15) & -16
}

fn around_call(frame: Frame, _: Convention) -> [Vec<Instruction>; 2] {
    let (size, link) = (size(frame), exact(X30));
    let [down, saved, up, restored] =
        [Depth(size), Saved(X30, 0), Depth(0), Restored(X30)].map(|note| vec![Noted(note)]);
    // An access can move its base by 9 bits with a sign.
    if size < 256 {
        let (push, pop) = (str(link.clone(), Pushing(size)), ldr(link, Popping(size)));
        return [
            [framed([push]), down, saved].concat(),
            [framed([pop]), up, restored].concat(),
        ];
    }
    [
        [
            framed(from_stack(sub, SP, size)),
            down,
            framed([str(link.clone(), at(SP, 0))]),
            saved,
        ]
        .concat(),
        [
            framed([ldr(link, at(SP, 0))]),
            restored,
            framed(from_stack(add, SP, size)),
            up,
        ]
        .concat(),
    ]
}

/// Sets a register to the stack pointer, plus or minus `size`.
fn from_stack(verb: fn(Arg, Arg, Arg) -> Operation, to: Physical, size: i64) -> Vec<Operation> {
    match is_arithmetic(size) {
        true => vec![verb(exact(to), exact(SP), Immediate(size))],
        false => with_x16(size, verb(exact(to), exact(SP), exact(X16))),
    }
}

fn with_x16(n: i64, then: Operation) -> Vec<Operation> {
    [constant(exact(X16), &exact(X16), n), vec![then]].concat()
}
