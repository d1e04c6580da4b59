//! Operands as the GNU assembler takes them.

use pass_macros::prelude::*;

use crate::targets::isa::Syntax;
use crate::targets::languages::Allocated;
use crate::targets::symbols::Symbols;
use crate::targets::terminals::{Mnemonic, Part};

pub const SYNTAX: Syntax = Syntax {
    comment: "#",
    heading: ".attribute arch, \"rv64gc\"",
    preamble: include_str!("preamble.s"),
    operand,
};

#[matching(Allocated)]
fn operand(symbols: &Symbols, _: Mnemonic, arg: &Arg) -> Option<String> {
    Some(match arg {
        Reg(Exact(register)) => register.0.to_string(),
        Immediate(n) => n.to_string(),
        Symbolic(Part::Whole, label, offset) => symbols.plus(label, offset)?,
        Symbolic(Part::Upper, label, offset) => format!("%hi({})", symbols.plus(label, offset)?),
        Memory(Exact(base), None, offset) => format!("{offset}({})", base.0),
        Global(Part::Lower, label, offset, Some(Exact(base))) => {
            format!("%lo({})({})", symbols.plus(label, offset)?, base.0)
        }
        _ => return None,
    })
}
