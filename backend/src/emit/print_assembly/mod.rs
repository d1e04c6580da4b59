//! Writes each line as the GNU assembler takes it. The target's `syntax.rs` spells the operands.
//!
//! ```text
//! movq(%rax, [%rbx + 8])   =   movq %rax, 8(%rbx)
//! je(there) to done        =   je .Lf.done.3
//! bne(%a0, %a1, skip)      =   bne a0, a1, 1f          and `1:` after the next instruction
//! note depth 16            =   .cfi_def_cfa_offset 16
//! ```
//!
//! The program's functions come first, and then the runtime's, the target's preamble, and the data.

mod listing;

use pass_macros::Source;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::targets::check::{data_label, tables};
use crate::targets::languages::Linear;
use crate::targets::symbols::Symbols;
use crate::{Assembly, Target, runtime};
use listing::{Listing, quoted};

const LONGEST_USUAL_LINE: usize = 64;

#[derive(Clone, Default)]
pub struct PrintAssembly {
    listing: Listing,
    symbols: Symbols,
    /// The assembler's name for each mark of the current function.
    marks: FxHashMap<Name, String>,
    /// Whether the last instruction may skip the next.
    is_skipping: bool,
}

/// Writes the text for the assembler, with what debuggers need.
#[pass(Linear => _)]
impl PrintAssembly {
    fn program(&mut self, program: Program) -> Result<Assembly> {
        let target = Target::of(&program.target)?;
        let functions = program.functions.iter().map(|function| function.name);
        self.symbols = Symbols::of(
            functions
                .chain(program.data.iter().map(data_label))
                .collect(),
        );
        tables(&program)
            .into_iter()
            .for_each(|table| self.symbols.define_local(table));
        self.listing = Listing::new(target, Source::current());
        let (provided, own): (Vec<Function>, Vec<Function>) = program
            .functions
            .iter()
            .cloned()
            .partition(|function| runtime::owns(function.name));
        self.listing.directive(".text");
        self.each_function(&own)?;
        self.listing.start_runtime();
        self.each_function(&provided)?;
        self.listing
            .lines(&format!("\n{}", target.0.syntax.preamble));
        self.each_data(&program.data)?;
        Ok(std::mem::take(&mut self.listing).finish())
    }

    fn function(&mut self, function: Function) -> Result<()> {
        let symbol = self.symbol(function.name)?;
        let marks = function.lines.iter().filter_map(|line| {
            if let Mark(name) = line {
                Some(name)
            } else {
                None
            }
        });
        let spelled = |(name, number): (Name, usize)| {
            let text = (name.text().as_str()).replace(|c: char| !c.is_ascii_alphanumeric(), "_");
            (name, format!(".L{symbol}.{text}.{number}"))
        };
        self.marks = marks.zip(1..).map(spelled).collect();
        self.listing.start_function(&symbol, function.span());
        self.each_instruction(&function.lines)?;
        self.listing.directive(".cfi_endproc");
        self.listing
            .directive(&format!(".size {symbol}, . - {symbol}"));
        Ok(())
    }

    fn instruction(&mut self, line: Instruction) -> Result<()> {
        match line {
            Run(operation) => self.write(&operation, None)?,
            Jump(operation, to) => self.write(&operation, Some(to))?,
            Mark(name) => self.listing.label(&self.marks[&name]),
            Noted(note) => self.listing.beside(&match note {
                Depth(bytes) => format!(".cfi_def_cfa_offset {bytes}"),
                Saved(register, offset) => format!(".cfi_rel_offset {}, {offset}", register.0),
                Restored(register) => format!(".cfi_restore {}", register.0),
                ReturnsThrough(register) => format!(".cfi_return_column {}", register.0),
            }),
            Addresses(table, marks) => {
                let entries = marks
                    .into_iter()
                    .map(|name| Ok(format!("    .quad {}\n", self.mark(name)?)));
                let (table, entries) = (self.symbol(table)?, entries.collect::<Result<String>>()?);
                self.listing.lines(&format!(
                    "    .pushsection .rodata\n    .balign 8\n{table}:\n{entries}    .popsection\n"
                ));
            }
        }
        Ok(())
    }

    fn data(&mut self, data: Data) -> Result<()> {
        let word = |word: &Operand| match word {
            Constant(n) => Ok(format!("    .quad {n}\n")),
            Address(label) => Ok(format!("    .quad {}\n", self.symbol(label)?)),
        };
        let (section, name, contents) = match data {
            Zeroes(name, bytes) => (".bss", name, format!("    .skip {}\n", bytes.max(1))),
            Text(name, text) => (".data", name, format!("    .asciz {}\n", quoted(&text))),
            Words(name, words) => (
                ".data",
                name,
                words.iter().map(word).collect::<Result<String>>()?,
            ),
        };
        let symbol = self.symbol(name)?;
        self.listing.lines(&format!(
            "\n    {section}\n    .balign 8\n{symbol}:\n{contents}"
        ));
        Ok(())
    }
}

#[matching(Linear)]
impl PrintAssembly {
    /// `to` is what `there` means.
    fn write(&mut self, operation: &Operation, to: Option<Name>) -> Result<()> {
        let (isa, is_skipped) = (self.listing.target.0, std::mem::take(&mut self.is_skipping));
        let mut text = String::with_capacity(LONGEST_USUAL_LINE) + operation.mnemonic.0;
        for (position, arg) in operation.args.iter().enumerate() {
            text += if position == 0 { " " } else { ", " };
            match arg {
                There if let Some(to) = to => text += self.mark(to)?,
                Skip => {
                    self.is_skipping = true;
                    text += "1f";
                }
                _ => match (isa.syntax.operand)(&self.symbols, operation.mnemonic, arg) {
                    Some(operand) => text += &operand,
                    None => fail!("{} cannot take `{arg}` here", isa.name),
                },
            }
        }
        self.listing.instruction(&text, operation.span());
        if is_skipped {
            self.listing.label("1");
        }
        Ok(())
    }

    fn symbol(&self, label: Label) -> Result<String> {
        let undefined = || Diagnostic::new(format!("`@{label}` is not defined"));
        self.symbols
            .get(label)
            .map(String::from)
            .ok_or_else(undefined)
    }

    fn mark(&self, name: Name) -> Result<&str> {
        let undefined = || Diagnostic::new(format!("nothing is marked `{name}`"));
        self.marks
            .get(&name)
            .map(String::as_str)
            .ok_or_else(undefined)
    }
}
