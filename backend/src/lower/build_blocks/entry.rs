//! How the runtime hands the command line to the first definition, and takes output.

use cutpass_languages::Output;
use pass_macros::prelude::*;

use crate::Machine::{Call, Constant, Data, Instruction, Load, Operand, Text, Words, Zeroes};
use crate::machine::builder::Builder;
use crate::machine::{Width, address, global};
use crate::runtime::{ARGUMENT_COUNT, ARGUMENTS, ENTRY, PRINT, PRINT_BYTES, USAGE, words};

pub fn is_entry(label: Label) -> bool {
    label == Label::new(ENTRY)
}

/// What the runtime needs to read the command line.
pub fn data(params: &[Name]) -> [Data; 3] {
    let count = params.len();
    let names: String = params.iter().map(|param| format!(" <{param}>")).collect();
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

pub fn print(output: Output, value: Operand) -> Instruction {
    match output {
        Output::PrintBytes => Call([], address(PRINT_BYTES), [value]),
        _ => Call(
            [],
            address(PRINT),
            [value, Constant((output == Output::PrintLine).into())],
        ),
    }
}
