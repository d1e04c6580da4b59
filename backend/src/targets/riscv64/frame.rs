//! Slots and calls. A caller keeps its own return address below its slots while a call lasts.

use super::instructions::{add, addi, is_immediate, ld, li, mv, sd};
use super::registers::{RA, SP, T0, T1};
use crate::machine::Convention;
use crate::targets::draft::{at, exact, framed};
use crate::targets::isa::{Frame, Frames};
use crate::targets::languages::Framed::{Depth, Instruction, Noted, Restored, Saved};
use crate::targets::languages::Selected::{Arg, Immediate, Operation};
use crate::targets::terminals::Physical;

pub const FRAMES: Frames = Frames {
    copy: |to, from| mv(exact(to), exact(from)),
    spill: |slot, from| access(sd, from, slot),
    reload: |to, slot| access(ld, to, slot),
    address: |frame, to| from_stack(to, -size(frame, Convention::Usual)),
    around_call,
    aside_link: Some(T0),
};

fn access(verb: fn(Arg, Arg) -> Operation, register: Physical, slot: i32) -> Vec<Operation> {
    match is_immediate(slot.into()) {
        true => vec![verb(exact(register), at(SP, slot))],
        false => [
            from_stack(T1, slot.into()),
            vec![verb(exact(register), at(T1, 0))],
        ]
        .concat(),
    }
}

/// The return addresses that a call of this kind would overwrite. A call aside leaves `ra` alone.
fn links(frame: Frame, call: Convention) -> &'static [Physical] {
    match (call, frame.runs_aside) {
        (Convention::Usual, false) => &[RA],
        (Convention::Usual, true) => &[RA, T0],
        (Convention::Aside, false) => &[],
        (Convention::Aside, true) => &[T0],
    }
}

/// The ABI keeps the stack pointer at a multiple of 16.
fn size(frame: Frame, call: Convention) -> i64 {
    (i64::from(frame.slot_bytes) + 8 * links(frame, call).len() as i64 + 15) & -16
}

fn around_call(frame: Frame, call: Convention) -> [Vec<Instruction>; 2] {
    let size = size(frame, call);
    if size == 0 {
        return Default::default();
    }
    let (mut before, mut after) = (framed(from_stack(SP, -size)), Vec::new());
    before.push(Noted(Depth(size)));
    for (offset, &link) in (0..).step_by(8).zip(links(frame, call)) {
        before.extend(framed([sd(exact(link), at(SP, offset))]));
        before.push(Noted(Saved(link, i64::from(offset))));
        after.extend(framed([ld(exact(link), at(SP, offset))]));
        after.push(Noted(Restored(link)));
    }
    after.extend(framed(from_stack(SP, size)));
    after.push(Noted(Depth(0)));
    [before, after]
}

/// Sets a register to the stack pointer plus an offset.
fn from_stack(to: Physical, offset: i64) -> Vec<Operation> {
    match is_immediate(offset) {
        true => vec![addi(exact(to), exact(SP), Immediate(offset))],
        false => vec![
            li(exact(T1), Immediate(offset)),
            add(exact(to), exact(SP), exact(T1)),
        ],
    }
}
