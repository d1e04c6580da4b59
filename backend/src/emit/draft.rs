//! One template, while a target collects its operands.

use pass_macros::prelude::*;
use regalloc2::{Operand as Use, PReg};

use super::selection::{Flow, Selection, Template};
use crate::Machine;
use crate::machine::Convention;

/// The methods that take an operand give the text that stands for it. A result may get the
/// register of an operand, so only the template's last instruction may write it.
pub struct Draft<'a, 'b> {
    selection: &'a mut Selection<'b>,
    operands: Vec<Use>,
    text: String,
}

pub enum Callee<'a> {
    Symbol(&'a str),
    Register(String),
}

#[matching(Machine)]
impl<'a, 'b> Draft<'a, 'b> {
    pub fn new(selection: &'a mut Selection<'b>) -> Self {
        Draft {
            selection,
            operands: Vec::new(),
            text: String::new(),
        }
    }

    /// Adds an instruction that prepares the last one.
    pub fn line(&mut self, text: String) {
        self.text.extend([&text, "\n"]);
    }

    pub fn finish(self, last: String) -> &'a mut Template {
        self.selection.push(self.text + &last, self.operands)
    }

    /// Ends with the first text, which goes to `{to}` if a test holds, or with its opposite.
    pub fn branch(self, [holds, fails]: [String; 2]) {
        let unless = format!("{}{fails}", self.text);
        self.finish(holds).flow = Flow::Branch(unless);
    }

    pub fn table(self, jump: String) {
        self.finish(jump).flow = Flow::Table;
    }

    /// Ends with a way out of the function, which takes `values` along.
    pub fn leave(mut self, text: String, values: &[Operand]) {
        self.read_in(values, self.selection.isa.registers);
        self.finish(text).flow = Flow::Leave;
    }

    /// Ends with a call, which may change every register.
    pub fn call(mut self, call: String, args: &[Operand], results: &[Name]) {
        let registers = self.selection.isa.registers;
        self.read_in(args, registers);
        self.define_in(results, registers);
        let template = self.finish(format!("{{before}}\n{call}\n{{after}}"));
        template.clobbers = registers[results.len()..].iter().copied().collect();
    }

    pub fn call_aside(self, call: String) {
        self.finish(format!("{{before aside}}\n{call}\n{{after aside}}"));
    }

    pub fn own_frame(mut self, x: Name) {
        self.define(x, "");
        self.finish("{own frame}".to_string());
    }

    /// Costs nothing if both get the same register.
    pub fn copy(mut self, x: Name, value: &Operand) {
        self.overwrite(x, value);
        self.finish(String::new());
    }

    pub fn runs_aside(&self) -> bool {
        self.selection.convention == Convention::Aside
    }

    pub fn symbol(&self, label: Label) -> &'b str {
        self.selection.symbols.get(label)
    }

    pub fn callee(&mut self, callee: &Operand) -> Callee<'b> {
        match callee {
            Address(label) => Callee::Symbol(self.symbol(label)),
            _ => Callee::Register(self.read(callee, "")),
        }
    }

    fn add(&mut self, operand: Use, suffix: &str) -> String {
        self.operands.push(operand);
        format!("{{{}{suffix}}}", self.operands.len() - 1)
    }

    pub fn define(&mut self, x: Name, suffix: &str) -> String {
        let x = self.selection.named(x);
        self.add(Use::reg_def(x), suffix)
    }

    pub fn read(&mut self, operand: &Operand, suffix: &str) -> String {
        let register = self.selection.register(operand);
        self.add(Use::reg_use(register), suffix)
    }

    /// In a register that the template does not write.
    pub fn read_to_end(&mut self, operand: &Operand) -> String {
        let register = self.selection.register(operand);
        self.add(Use::reg_use_at_end(register), "")
    }

    /// The register that holds `operand` before, and `x` after.
    pub fn overwrite(&mut self, x: Name, operand: &Operand) -> String {
        let (register, x) = (self.read(operand, ""), self.selection.named(x));
        self.add(Use::reg_reuse_def(x, self.operands.len() - 1), "");
        register
    }

    /// Reads each value from the register in the same position.
    pub fn read_in(&mut self, values: &[Operand], registers: &[PReg]) {
        for (value, &register) in values.iter().zip(registers) {
            let value = self.selection.register(value);
            self.operands.push(Use::reg_fixed_use(value, register));
        }
    }

    /// Defines each name in the register in the same position.
    pub fn define_in(&mut self, names: &[Name], registers: &[PReg]) {
        for (&name, &register) in names.iter().zip(registers) {
            let name = self.selection.named(name);
            self.operands.push(Use::reg_fixed_def(name, register));
        }
    }
}
