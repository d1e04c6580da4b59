//! Rust types as leaves.

use std::fmt;

use pass_macros::prelude::*;
use pass_macros::{Cursor, Terminal};

use crate::{check, parse, round_trip};

terminal! {
    enum Access { Read = "read", Write = "write" } omit Read
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Numbered(u8);

impl fmt::Display for Numbered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "%{}", self.0)
    }
}

impl Terminal for Numbered {
    fn parse(input: &mut Cursor<'_>) -> Option<Numbered> {
        input.token("%").then(|| input.integer().map(Numbered))?
    }
}

language! {
    Virtual {
        terminals { Access, Register = Numbered }
        Code(body: [Instruction]) => "{body;}";
        Instruction {
            Open(file: Name, access: Access) => "open {file}{? {access}}",
            Move(to: Register, from: Register) => "{to} ← {from}",
        }
    }
}

#[test]
fn terminals_print_and_parse() {
    round_trip::<Virtual::Code>("%1 ← %2; open a; open b write");
}

#[test]
fn a_missing_section_gives_the_omitted_value() {
    assert_eq!(Virtual::Open(Name::new("a"), Access::Read), parse("open a"));
}

#[test]
fn names_avoid_the_words_of_terminals() {
    assert_eq!(
        Virtual::Open(Name::new("write"), Access::Write).to_string(),
        "open write1 write"
    );
}

struct Shift;

#[pass(Virtual => Virtual)]
impl Shift {
    fn register(&mut self, register: Register) -> Register {
        Numbered(register.0 + 1)
    }

    fn instruction(&mut self, instruction: Instruction) -> Instruction {
        match instruction {
            Open(file, Access::Write) => Open(file, Access::Read),
        }
    }
}

#[test]
fn a_pass_maps_and_matches_terminals() {
    check(Shift, "%1 ← %2; open a write", "%2 ← %3; open a");
}

language! {
    Stacked extends Virtual {
        terminals { - Register }
        Instruction { ~ Move(to: Symbol, from: Symbol) }
    }
}

struct AssignSlots;

#[pass(Virtual => Stacked)]
impl AssignSlots {
    fn slot(&mut self, register: Register) -> Symbol {
        format!("slot{}", register.0).into()
    }
}

#[test]
fn one_method_turns_a_terminal_into_another() {
    check(AssignSlots, "%1 ← %2", "slot1 ← slot2");
}

#[test]
fn grammars_and_deltas_list_terminals() {
    assert!(
        Virtual::GRAMMAR
            .to_string()
            .contains("terminals { Access, Register }")
    );
    assert!(
        Stacked::GRAMMAR
            .delta_from(&Virtual::GRAMMAR)
            .contains("terminals { - Register }")
    );
    assert!(
        Virtual::GRAMMAR
            .delta_from(&Stacked::GRAMMAR)
            .contains("terminals { + Register }")
    );
}
