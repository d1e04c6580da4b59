//! A compiler for the language with loops of "Essentials of Compilation".

mod check_types;
mod explicate_control;
mod interpret;
mod languages;
mod remove_complex_operands;
mod shrink;
mod uncover_get;

use std::process::ExitCode;

use cutpass::prelude::*;

fn main() -> ExitCode {
    // The book's `uniquify` is not among them, since reading a program makes its names unique.
    let front = Pipeline::new()
        .then(check_types::CheckTypes)
        .then(shrink::Shrink)
        .then(uncover_get::UncoverGet::default())
        .then(remove_complex_operands::RemoveComplexOperands::default())
        .then(explicate_control::ExplicateControl::default());
    cutpass::driver(cutpass::from_flowchart(front))
        .check_through(check_types::CheckTypes::NAME)
        .main()
}
