//! Code as a user of the release wrote it. It relies on no dump's text or number, on no message,
//! and on no list of passes being complete.

mod by_hand;
mod commands;
mod deltas;
mod edits;
mod enums;
mod framework;
mod grammars;
mod own_translation;
mod paths;
#[rustfmt::skip]
mod released_passes;
mod traits;

use std::process::ExitCode;

use cutpass::{Language, Run};

const CLOSURES: &str = include_str!("../programs/closures.sc");
/// The output and the status of `closures.sc`, for the argument 3.
const CLOSURES_RESULT: (&str, i32) = ("360-1\n33\n", 1);
const RULES: &str = include_str!("../programs/rules.fc");
const RULES_RESULT: (&str, i32) = ("Cons (I# 1) (Cons (I# 4) (Cons (I# 9) Nil))\n", 0);
const TARGETS: [&str; 3] = ["x86-64", "riscv64", "aarch64"];

/// The `main` of each of the user's compilers.
pub fn compiler(name: &str) -> ExitCode {
    match name {
        "deltas" => cutpass::main(deltas::pipeline()),
        "watched" => cutpass::main(edits::watched()),
        "replaced" => cutpass::main(edits::replaced()),
        "namesakes" => cutpass::main(edits::namesakes()),
        "formulas" => own_translation::main(),
        _ => panic!("there is no compiler `{name}`"),
    }
}

/// Checks a program, and runs it on its language's machine.
#[track_caller]
fn assert_result<L: Language>(program: &L, args: &[&str], expected: (&str, i32)) {
    program.verify().unwrap();
    let args: Vec<String> = args.iter().map(|arg| arg.to_string()).collect();
    let mut output = Vec::new();
    let mut run = Run::new(&args, &mut output).max_steps(10_000_000);
    let status = L::machine().unwrap()(program, &mut run).unwrap();
    let output = String::from_utf8(output).unwrap();
    assert_eq!((output.as_str(), i32::from(status)), expected);
}
