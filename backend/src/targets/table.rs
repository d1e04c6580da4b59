//! The tables of a target's instructions and registers.

use std::fmt;

use super::terminals::Mnemonic;

/// What an operand is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Register,
    /// A number or an address.
    Immediate,
    Memory,
    /// Where a jump goes within its function.
    Local,
    Flags,
}

/// Some instructions, with their operands.
pub struct Row {
    pub mnemonics: &'static [Mnemonic],
    pub operands: &'static [Operand],
}

pub struct Operand {
    /// A `target` is written, an `updated` one is read and then written, and any other is read.
    pub name: &'static str,
    pub kinds: &'static [Kind],
}

impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kinds = self.kinds.iter().map(|kind| match kind {
            Kind::Register => "a register",
            Kind::Immediate => "a number or an address",
            Kind::Memory => "memory",
            Kind::Local => "`there`",
            Kind::Flags => "flags",
        });
        write!(f, "{}: {}", self.name, Vec::from_iter(kinds).join(" or "))
    }
}

/// Defines `TABLE`, and for each instruction a function that builds it from its operands.
///
/// ```text
/// [addq, subq] (source: Register | Immediate, updated: Register);
/// [b_eq = "b.eq"] (to: Local);
/// ```
macro_rules! instructions {
    ($([$($name:ident $(= $spelling:literal)?),+] $operands:tt;)+) => {
        pub static TABLE: &[$crate::targets::table::Row] = &[$($crate::targets::table::Row {
            mnemonics: &[$(instructions!(@mnemonic $name $($spelling)?)),+],
            operands: instructions!(@kinds $operands),
        }),+];
        $($(instructions!(@function $name $operands $($spelling)?);)+)+
    };
    (@mnemonic $name:ident) => { $crate::targets::terminals::Mnemonic(stringify!($name)) };
    (@mnemonic $name:ident $spelling:literal) => { $crate::targets::terminals::Mnemonic($spelling) };
    (@kinds ($($operand:ident: $($kind:ident)|+),*)) => {
        &[$($crate::targets::table::Operand {
            name: stringify!($operand),
            kinds: &[$($crate::targets::table::Kind::$kind),+],
        }),*]
    };
    (@function $name:ident ($($operand:ident: $($kind:ident)|+),*) $($spelling:literal)?) => {
        pub fn $name(
            $($operand: $crate::targets::languages::Selected::Arg),*
        ) -> $crate::targets::languages::Selected::Operation {
            let mnemonic = instructions!(@mnemonic $name $($spelling)?);
            $crate::targets::languages::Selected::Operation(mnemonic, vec![$($operand),*])
        }
    };
}

/// Defines a constant for each register, and `ALL`. They come in the order of their numbers.
macro_rules! registers {
    ($($constant:ident = $name:literal,)+) => {
        $(pub const $constant: Physical = Physical($name);)+
        pub const ALL: &[Physical] = &[$($constant),+];
    };
}

pub(super) use {instructions, registers};
