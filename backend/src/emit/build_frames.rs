//! Turns copies, slots and calls into instructions, as the target's `frame.rs` gives them.
//! Slot `n` is `8 (n + 1)` bytes below the stack pointer, and the saved registers follow the slots.
//!
//! ```text
//! %a = %b, slot n = %a, %a = slot n   =   a move, a store, a load
//! calling c                           =   move the stack pointer past the slots; c; move it back
//! own frame %a                        =   %a = where the stack pointer is during a call
//! saves (%a)                          =   store %a at the start, and load it before each way out
//! ```

use pass_macros::prelude::*;

use crate::Target;
use crate::machine::Convention;
use crate::runtime::words;
use crate::targets::draft::framed;
use crate::targets::isa::{Frame, Frames};
use crate::targets::languages::{Allocated, Framed};
use crate::targets::terminals::Physical;

#[derive(Clone, Default)]
pub struct BuildFrames {
    target: Target,
    frame: Frame,
    /// The current function's saved registers, each with its slot.
    saved: Vec<(Physical, u32)>,
}

/// Lays out each function's frame, and writes the code that uses it.
#[pass(Allocated => Framed)]
impl BuildFrames {
    fn program(&mut self, program: Program) -> Result<Program> {
        self.target = Target::of(&program.target)?;
        self.walk_program(program)
    }

    fn function(&mut self, Function(convention, name, slots, saves, blocks): Function) -> Function {
        let (slot_bytes, runs_aside) = (
            words(slots as usize + saves.len()),
            convention == Convention::Aside,
        );
        self.frame = Frame {
            slot_bytes,
            runs_aside,
        };
        self.saved = saves.into_iter().zip(slots..).collect();
        let link = self.frames().aside_link.filter(|_| runs_aside);
        let note = Vec::from_iter(link.map(|register| Noted(ReturnsThrough(register))));
        let saves = Vec::from_iter(
            self.saved
                .iter()
                .map(|&(register, slot)| Allocated::Spill(slot, register)),
        );
        let (saves, mut blocks) = (self.each_instruction(&saves), self.each_block(&blocks));
        if let Some(first) = blocks.first_mut() {
            *first = first.with_body([note, saves, first.body.clone()].concat());
        }
        Function(name, blocks)
    }

    fn block(&mut self, block: Block) -> Block {
        match block {
            Block(heat, name, rec!(body), exit @ Leave(_)) if !self.saved.is_empty() => {
                let restore = |&(register, slot): &(Physical, u32)| {
                    Allocated::Reload(register, slot).at(exit.span())
                };
                let restores = Vec::from_iter(self.saved.iter().map(restore));
                Block(
                    heat,
                    name,
                    [body, self.each_instruction(&restores)].concat(),
                    exit,
                )
            }
        }
    }

    fn instruction(&mut self, instruction: Instruction) -> Vec<Instruction> {
        let (frames, offset) = (self.frames(), |slot: u32| -words(slot as usize + 1));
        match instruction {
            Move(to, from) => framed([(frames.copy)(to, from)]),
            Spill(slot, from) => framed((frames.spill)(offset(slot), from)),
            Reload(to, slot) => framed((frames.reload)(to, offset(slot))),
            OwnFrame(Exact(to)) => framed((frames.address)(self.frame, to)),
            Call(convention, call) => {
                let [before, after] = (frames.around_call)(self.frame, convention);
                [before, vec![Run(call)], after].concat()
            }
        }
    }

    fn frames(&self) -> &'static Frames {
        &self.target.0.frames
    }
}
