//! From the machine IR to assembly text: what is the same for every target.
//!
//! For each function, `graph` and `order` arrange the blocks, the [`Target`] selects an
//! instruction template for each step, `regalloc2` gives the templates their
//! registers, and `text` lays the blocks out and fills the templates in.

mod allocate;
mod graph;
mod order;
pub mod selection;
mod symbols;
mod text;

use std::fmt::Write;

use pass_macros::Language;
use pass_macros::prelude::*;
use regalloc2::{Allocation, PReg};

use crate::x86_64::X86_64;
use crate::{AllocateInline, Assembly, ExpandCounts, Machine, runtime};
use selection::Selection;
use symbols::Symbols;

/// An instruction set and its assembler's syntax.
pub trait Target {
    /// The registers to allocate. Arguments and results go in the first of them, in order.
    fn registers(&self) -> &'static [PReg];

    /// Code that the machine IR cannot express, and the labels that it defines: `_start`,
    /// `_on_stack`, `_on_signal` and `_after_signal`.
    fn preamble(&self) -> &'static str;

    fn instruction(&self, instruction: &Machine::Instruction, selection: &mut Selection<'_>);

    /// Selects for a load and a branch that alone uses its value, if the target can do both at once.
    fn load_and_branch(
        &self,
        load: &Machine::Instruction,
        exit: &Machine::Exit,
        selection: &mut Selection<'_>,
    ) -> bool;

    /// Selects for any exit but a `goto`.
    fn exit(&self, exit: &Machine::Exit, selection: &mut Selection<'_>);

    /// Takes the argument of a function that runs aside.
    fn aside_argument(&self, x: Name, selection: &mut Selection<'_>);

    /// A register or a stack slot, with the suffix that a template gave it.
    fn location(&self, location: Allocation, suffix: &str) -> String;

    fn copy(&self, from: Allocation, to: Allocation) -> String;

    fn goto(&self, label: &str) -> String;

    fn frame(&self, slots: usize, saved: &[PReg]) -> Frame;
}

/// A function's slots lie below the stack pointer, which moves past them only for a call. So a
/// path without calls sets no frame up. Signals have a stack of their own.
pub struct Frame {
    pub enter: String,
    pub leave: String,
    pub before_call: String,
    pub after_call: String,
    pub size: usize,
}

/// From the machine IR to x86-64 assembly text.
#[derive(Clone, Default)]
pub struct EmitAssembly;

/// Selects x86-64 instructions, allocates registers, and adds the runtime.
#[pass(Machine => _)]
impl EmitAssembly {
    fn program(&mut self, program: Program) -> Result<Assembly> {
        program.verify()?;
        let linked = AllocateInline.run(runtime::linked(
            &ExpandCounts::default().run(program.clone())?,
        ))?;
        let (target, symbols) = (X86_64, Symbols::of(&linked)?);
        let mut text = String::from("    .text\n");
        let mut allocator = allocate::Allocator::new(&target);
        for (number, function) in linked.functions.iter().enumerate() {
            if number == program.functions.len() {
                text += "\n/* The runtime */\n";
            }
            function.span().enter(|| {
                let selected = selection::select(&target, function, &symbols)?;
                let allocation = allocator.run(&selected)?;
                text::function(&mut text, &target, &selected, allocation, number);
                Result::<()>::Ok(())
            })?;
        }
        text += target.preamble();
        for data in &linked.data {
            text += &self.directives(data, &symbols)?;
        }
        text += "\n    .section .note.GNU-stack,\"\",%progbits\n";
        Ok(Assembly { text })
    }

    fn directives(&self, data: &Data, symbols: &Symbols) -> Result<String> {
        let (section, name, contents) = match data {
            Zeroes(name, bytes) => (".bss", name, format!("    .skip {}\n", bytes.max(1))),
            Text(name, text) => (
                ".data",
                name,
                format!("    .asciz \"{}\"\n", escaped(&text)),
            ),
            Words(name, words) => {
                let word = |word: &Operand| match word {
                    Constant(n) => Ok(format!("    .quad {n}\n")),
                    Address(label) => Ok(format!("    .quad {}\n", symbols.get(label))),
                    Value(x) => fail!("`{x}` is not a constant"),
                };
                (
                    ".data",
                    name,
                    words.iter().map(word).collect::<Result<_>>()?,
                )
            }
        };
        Ok(format!(
            "\n    {section}\n    .balign 8\n{}:\n{contents}",
            symbols.get(name)
        ))
    }
}

fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for byte in text.bytes() {
        match byte {
            b'\n' => escaped.push_str("\\n"),
            b' '..=b'~' if !b"\"\\".contains(&byte) => escaped.push(byte.into()),
            _ => write!(escaped, "\\{byte:03o}").expect("a string takes any text"),
        }
    }
    escaped
}
