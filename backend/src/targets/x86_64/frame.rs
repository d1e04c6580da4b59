//! Slots and calls. Nothing here calls C, so the stack need not be aligned beyond a word.

use super::instructions::{addq, leaq, movq, subq};
use super::registers::RSP;
use crate::machine::Convention;
use crate::targets::draft::{at, exact, framed};
use crate::targets::isa::{Frame, Frames};
use crate::targets::languages::Framed::{Depth, Instruction, Noted};
use crate::targets::languages::Selected::Immediate;

pub const FRAMES: Frames = Frames {
    copy: |to, from| movq(exact(from), exact(to)),
    spill: |slot, from| vec![movq(exact(from), at(RSP, slot))],
    reload: |to, slot| vec![movq(at(RSP, slot), exact(to))],
    address: |frame, to| vec![leaq(at(RSP, -frame.slot_bytes), exact(to))],
    around_call,
    aside_link: None,
};

/// The return address takes the first 8 bytes below the caller's stack pointer.
fn around_call(frame: Frame, _: Convention) -> [Vec<Instruction>; 2] {
    let size = i64::from(frame.slot_bytes);
    if size == 0 {
        return Default::default();
    }
    let before = [
        framed([subq(Immediate(size), exact(RSP))]),
        vec![Noted(Depth(size + 8))],
    ];
    let after = [
        framed([addq(Immediate(size), exact(RSP))]),
        vec![Noted(Depth(8))],
    ];
    [before.concat(), after.concat()]
}
