//! What the tests of Fun's parser and checker share.

use std::fmt::Display;

use cutpass_testkit::Program;
use pass_macros_core::Result;

/// Far deeper than the stack of a test's thread could hold unaided.
pub const DEPTH: usize = 100_000;

/// A result on one line, or an error after its offset and the text that it points at.
pub fn outcome(input: &str, result: Result<impl Display>) -> String {
    match result {
        Ok(tree) => tree
            .to_string()
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" "),
        Err(error) => {
            let bytes = error.span().bytes().expect("every error has a place");
            format!("{} «{}» {error}", bytes.start, &input[bytes.clone()])
        }
    }
}

/// `core` within [`DEPTH`] pairs of `before` and `after`.
pub fn nested(before: &str, core: &str, after: &str) -> String {
    before.repeat(DEPTH) + core + &after.repeat(DEPTH)
}

/// The project's well-typed programs.
pub fn programs() -> Vec<Program> {
    let programs = [
        "../tests/programs/run",
        "../tests/programs/notation",
        "../benches/programs",
    ]
    .map(|folder| Program::all_in(folder).unwrap())
    .concat();
    assert!(!programs.is_empty());
    programs
}
