//! Fills templates in, with the registers and slots that the allocator chose.

use pass_macros::Span;
use regalloc2::{Allocation, Edit, Inst, InstOrEdit, Output, PReg, PRegSet};

use super::isa::{Copy, Frame, Isa};
use super::selection::{Flow, Selected, Template};
use crate::machine::Convention;
use crate::runtime::WORD;

/// Lines of assembly, and the place in the source that they come from.
#[derive(Clone)]
pub struct Code {
    pub text: String,
    pub span: Span,
}

impl Code {
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.text.lines().filter(|line| !line.is_empty())
    }
}

pub fn length(code: &[Code]) -> usize {
    code.iter().flat_map(Code::lines).count()
}

pub struct Filler<'a> {
    pub isa: &'a Isa,
    pub function: &'a Selected,
    allocation: &'a Output,
    /// The registers that the function puts back as they were, each with its slot.
    saved: Vec<(PReg, i64)>,
    frame: Frame,
}

impl<'a> Filler<'a> {
    pub fn new(isa: &'a Isa, function: &'a Selected, allocation: &'a Output) -> Filler<'a> {
        let slots = (allocation.num_spillslots..).map(slot);
        let saved: Vec<_> = saved(function, allocation).into_iter().zip(slots).collect();
        let bytes = slot(allocation.num_spillslots + saved.len()) - slot(0);
        Filler {
            isa,
            function,
            allocation,
            saved,
            frame: (isa.frame)(bytes, function.convention),
        }
    }

    pub fn prologue(&self) -> Code {
        let saves = self.saved.iter();
        let saves = saves.map(|&(from, slot)| (self.isa.copy)(Copy::Spill { from, slot }) + "\n");
        Code {
            text: format!("{}\n{}", self.frame.enter, saves.collect::<String>()),
            span: self.function.span,
        }
    }

    /// All of a block but its exit.
    pub fn body(&self, block: usize) -> Vec<Code> {
        let exit = self.exit_index(block);
        let steps = self
            .allocation
            .block_insts_and_edits(self.function, regalloc2::Block::new(block));
        // A copy is counted to the instruction that follows it.
        let mut next = self.function.blocks[block].templates.start;
        let code = steps.map_while(|step| {
            let Template { text, span, .. } = &self.function.templates[next];
            let text = match step {
                InstOrEdit::Inst(_) if next == exit => return None,
                InstOrEdit::Inst(template) => {
                    next += 1;
                    self.fill(text, template.index(), "")
                }
                InstOrEdit::Edit(&Edit::Move { from, to }) => (self.isa.copy)(copy(from, to)),
            };
            Some(Code { text, span: *span })
        });
        code.filter(|code| !code.text.is_empty()).collect()
    }

    fn exit_index(&self, block: usize) -> usize {
        self.function.blocks[block].templates.end - 1
    }

    pub fn exit(&self, block: usize) -> &'a Template {
        &self.function.templates[self.exit_index(block)]
    }

    /// One of the texts of a block's exit.
    pub fn fill_exit(&self, block: usize, text: &str, label: &str) -> String {
        let leaves = matches!(self.exit(block).flow, Flow::Leave);
        let restores = self.saved.iter().filter(|_| leaves);
        let restores =
            restores.map(|&(to, slot)| (self.isa.copy)(Copy::Reload { slot, to }) + "\n");
        restores.collect::<String>() + &self.fill(text, self.exit_index(block), label)
    }

    fn fill(&self, text: &str, template: usize, label: &str) -> String {
        let operands = self.allocation.inst_allocs(Inst::new(template));
        let mut parts = text.split('{');
        let mut filled = parts.next().unwrap_or_default().to_string();
        for (hole, rest) in parts.filter_map(|part| part.split_once('}')) {
            match hole {
                "to" => filled += label,
                "before" => filled += &self.frame.call[0],
                "after" => filled += &self.frame.call[1],
                "before aside" => filled += &self.frame.aside[0],
                "after aside" => filled += &self.frame.aside[1],
                "own frame" => filled += &self.fill(&self.frame.address, template, label),
                _ => {
                    let (number, suffix) = hole.split_at(1);
                    let number: usize = number.parse().expect("a template numbers its operands");
                    let register = operands[number].as_reg().expect("it asked for a register");
                    filled += (self.isa.register_name)(register, suffix);
                }
            }
            filled += rest;
        }
        filled
    }
}

/// How far a slot is below the stack pointer.
fn slot(index: usize) -> i64 {
    i64::from(WORD) * (index as i64 + 1)
}

fn copy(from: Allocation, to: Allocation) -> Copy {
    let slot = |place: Allocation| slot(place.as_stack().expect("it is no register").index());
    match (from.as_reg(), to.as_reg()) {
        (Some(from), Some(to)) => Copy::Move { from, to },
        (Some(from), None) => Copy::Spill {
            from,
            slot: slot(to),
        },
        (None, Some(to)) => Copy::Reload {
            slot: slot(from),
            to,
        },
        (None, None) => unreachable!("the allocator copies between slots through a register"),
    }
}

/// The registers that a function has to put back as they were.
fn saved(function: &Selected, allocation: &Output) -> PRegSet {
    if function.convention != Convention::Aside {
        return PRegSet::empty();
    }
    let moved = allocation.edits.iter().map(|(_, Edit::Move { to, .. })| to);
    let placed = allocation.allocs.iter().chain(moved);
    let mut touched: PRegSet = placed.filter_map(|each| each.as_reg()).collect();
    for template in &function.templates {
        touched.union_from(template.clobbers);
    }
    touched
}
