//! Operands in AT&T syntax.

use pass_macros::prelude::*;

use crate::machine::Width;
use crate::targets::isa::Syntax;
use crate::targets::languages::Allocated;
use crate::targets::symbols::Symbols;
use crate::targets::terminals::{Mnemonic, Part, Physical};

pub const SYNTAX: Syntax = Syntax {
    comment: "#",
    heading: "",
    preamble: include_str!("preamble.s"),
    operand,
};

#[matching(Allocated)]
fn operand(symbols: &Symbols, mnemonic: Mnemonic, arg: &Arg) -> Option<String> {
    // A jump takes a label as it is, and marks any other operand with a star.
    let (star, dollar) = if matches!(mnemonic.0, "call" | "jmp") {
        ("*", "")
    } else {
        ("", "$")
    };
    Some(match arg {
        Reg(Exact(register)) => [star, "%", register.0].concat(),
        Low(width, Exact(register)) => low(width, register),
        Immediate(n) => format!("${n}"),
        Symbolic(Part::Whole, label, offset) => format!("{dollar}{}", symbols.plus(label, offset)?),
        Memory(Exact(base), index, offset) => {
            let offset = if offset == 0 {
                String::new()
            } else {
                offset.to_string()
            };
            match index {
                Some(Exact(index)) => [star, &offset, "(%", base.0, ",%", index.0, ")"].concat(),
                None => [star, &offset, "(%", base.0, ")"].concat(),
            }
        }
        Global(Part::Whole, label, offset, None) => {
            format!("{star}{}(%rip)", symbols.plus(label, offset)?)
        }
        Global(Part::Whole, label, offset, Some(Exact(base))) => {
            format!("{star}{}({base})", symbols.plus(label, offset)?)
        }
        Element(Exact(index), Symbolic(Part::Whole, table, offset)) => {
            format!("{star}{}(,{index},8)", symbols.plus(table, offset)?)
        }
        _ => return None,
    })
}

/// The low bits of `%r8` are `%r8d` and `%r8b`, of `%rax` `%eax` and `%al`, and of `%rsi` `%esi` and `%sil`.
fn low(width: Width, register: Physical) -> String {
    let core = register.0.trim_start_matches('r');
    match (width, core.starts_with(|c: char| c.is_ascii_digit())) {
        (Width::Word, _) => register.to_string(),
        (Width::Half, true) => format!("{register}d"),
        (Width::Byte, true) => format!("{register}b"),
        (Width::Half, false) => format!("%e{core}"),
        (Width::Byte, false) => format!("%{}l", core.trim_end_matches('x')),
    }
}
