//! x86-64 on Linux, in AT&T syntax. Executables are static and not position
//! independent, so the address of any label fits in 32 bits.

mod registers;
mod select;

use pass_macros::Name;
use regalloc2::{Allocation, Operand, PReg};

use crate::Machine::{Exit, Instruction};
use crate::emit::selection::Selection;
use crate::emit::{Frame, Target};

pub struct X86_64;

impl Target for X86_64 {
    fn registers(&self) -> &'static [PReg] {
        &registers::ALLOCATED
    }

    fn preamble(&self) -> &'static str {
        include_str!("preamble.s")
    }

    fn instruction(&self, instruction: &Instruction, selection: &mut Selection<'_>) {
        select::instruction(instruction, selection);
    }

    fn load_and_branch(
        &self,
        load: &Instruction,
        exit: &Exit,
        selection: &mut Selection<'_>,
    ) -> bool {
        select::load_and_branch(load, exit, selection)
    }

    fn exit(&self, exit: &Exit, selection: &mut Selection<'_>) {
        select::exit(exit, selection);
    }

    fn aside_argument(&self, x: Name, selection: &mut Selection<'_>) {
        let x = Operand::reg_def(selection.named(x));
        selection.push("movq %r11, {0}", [x]);
    }

    fn location(&self, location: Allocation, suffix: &str) -> String {
        match (location.as_reg(), location.as_stack()) {
            (Some(register), _) => registers::name(register, suffix).to_string(),
            (_, Some(slot)) => format!("-{}(%rsp)", 8 * (slot.index() + 1)),
            _ => unreachable!("every operand has a location"),
        }
    }

    fn copy(&self, from: Allocation, to: Allocation) -> String {
        format!(
            "movq {}, {}",
            self.location(from, ""),
            self.location(to, "")
        )
    }

    fn goto(&self, label: &str) -> String {
        format!("jmp {label}")
    }

    // Nothing here calls C, so the stack need not be aligned beyond a word.
    fn frame(&self, slots: usize, saved: &[PReg]) -> Frame {
        let names = || saved.iter().map(|&register| registers::name(register, ""));
        let adjust = |verb| match slots {
            0 => String::new(),
            _ => format!("{verb} ${}, %rsp\n", 8 * slots),
        };
        Frame {
            enter: names().map(|name| format!("pushq {name}\n")).collect(),
            leave: names().rev().map(|name| format!("popq {name}\n")).collect(),
            before_call: adjust("subq"),
            after_call: adjust("addq"),
            size: 8 * slots,
        }
    }
}
