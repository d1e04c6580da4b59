//! How the runtime hands the command line to the first definition.

use pass_macros::prelude::*;

use crate::Machine::{Constant, Data, Load, Text, Words, Zeroes};
use crate::lower::languages::Counted;
use crate::machine::builder::Builder;
use crate::machine::{Width, global};
use crate::runtime::{ARGUMENT_COUNT, ARGUMENTS, ENTRY, USAGE, words};

pub fn is_entry(label: Label) -> bool {
    label == Label::new(ENTRY)
}

/// What the runtime needs to read the command line.
pub fn data(entry: &Counted::Definition) -> [Data; 3] {
    let count = entry.params.len();
    let names: String = entry
        .params
        .iter()
        .map(|param| format!(" <{}>", param.name))
        .collect();
    let explanation = match count {
        0 => "this program takes no arguments",
        _ => "each argument is a 64-bit integer",
    };
    [
        Text(Label::new(USAGE), format!("{names}\n{explanation}\n")),
        Words(Label::new(ARGUMENT_COUNT), [Constant(count as i64)]),
        Zeroes(Label::new(ARGUMENTS), words(count) as usize),
    ]
}

pub fn load_arguments(code: &mut Builder, names: &[Name]) {
    for (index, &x) in names.iter().enumerate() {
        code.emit(Load(x, Width::Word, global(ARGUMENTS, words(index))));
    }
}
