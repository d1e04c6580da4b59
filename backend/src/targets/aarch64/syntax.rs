//! Operands as the GNU assembler takes them.

use pass_macros::prelude::*;

use crate::machine::{Condition, Width};
use crate::targets::isa::Syntax;
use crate::targets::languages::Allocated;
use crate::targets::symbols::Symbols;
use crate::targets::terminals::{Mnemonic, Part};

pub const SYNTAX: Syntax = Syntax {
    comment: "//",
    heading: ".arch armv8-a",
    preamble: include_str!("preamble.s"),
    operand,
};

#[matching(Allocated)]
fn operand(symbols: &Symbols, _: Mnemonic, arg: &Arg) -> Option<String> {
    Some(match arg {
        Reg(Exact(register)) => register.0.to_string(),
        Low(Width::Half, Exact(register)) => register.0.replace('x', "w"),
        Immediate(n) => format!("#{n}"),
        Shifted(n, by) => format!("#{n:#x}, lsl #{by}"),
        Symbolic(Part::Lower, label, offset) => format!(":lo12:{}", symbols.plus(label, offset)?),
        // `adrp` takes the upper bits by itself.
        Symbolic(_, label, offset) => symbols.plus(label, offset)?,
        Memory(Exact(base), None, 0) => format!("[{}]", base.0),
        Memory(Exact(base), None, offset) => format!("[{}, #{offset}]", base.0),
        Memory(Exact(base), Some(Exact(index)), 0) => format!("[{}, {}]", base.0, index.0),
        Global(Part::Lower, label, offset, Some(Exact(base))) => {
            format!("[{}, :lo12:{}]", base.0, symbols.plus(label, offset)?)
        }
        Element(Exact(index), Reg(Exact(table))) => format!("[{}, {}, lsl #3]", table.0, index.0),
        Pushing(bytes) => format!("[sp, #-{bytes}]!"),
        Popping(bytes) => format!("[sp], #{bytes}"),
        Flag(test) => condition(test).to_string(),
        _ => return None,
    })
}

fn condition(test: Condition) -> &'static str {
    match test {
        Condition::Eq => "eq",
        Condition::Ne | Condition::Overlaps => "ne",
        Condition::Lt => "lt",
        Condition::Le => "le",
        Condition::Gt => "gt",
        Condition::Ge => "ge",
    }
}
