//! The runtime as Machine, and how it joins a program.

use std::sync::LazyLock;

use cutpass_languages::primitives::undefined;
use pass_macros::prelude::*;
use rustc_hash::FxHashSet;

use super::Machine::{self, Program};
use super::{bodies, label};
use crate::runtime;

fn read(text: &str) -> Program {
    without_spans(text.parse().expect("the runtime is well formed"))
}

/// For code from another text, whose spans would be taken for places in the user's file.
pub fn without_spans(program: Program) -> Program {
    ForgetSpans.run(program).expect("it cannot fail")
}

struct ForgetSpans;

#[pass(Machine => Machine)]
impl ForgetSpans {
    fn data(&mut self, node: Data) -> Data {
        self.walk_data(node).at(Span::NONE)
    }

    fn function(&mut self, node: Function) -> Function {
        self.walk_function(node).at(Span::NONE)
    }

    fn block(&mut self, node: Block) -> Block {
        self.walk_block(node).at(Span::NONE)
    }

    fn instruction(&mut self, node: Instruction) -> Instruction {
        self.walk_instruction(node).at(Span::NONE)
    }

    fn exit(&mut self, node: Exit) -> Exit {
        self.walk_exit(node).at(Span::NONE)
    }

    fn place(&mut self, node: Place) -> Place {
        self.walk_place(node).at(Span::NONE)
    }

    fn operand(&mut self, node: Operand) -> Operand {
        self.walk_operand(node).at(Span::NONE)
    }
}

pub static CELLS: LazyLock<Program> = LazyLock::new(|| read(runtime::CELLS));
pub static CHECKING: LazyLock<Program> = LazyLock::new(|| read(runtime::CHECKING));
pub static RUNTIME: LazyLock<Program> = LazyLock::new(|| {
    let system = runtime::SYSTEM.into_iter().map(read);
    system.fold(CELLS.clone(), |all, part| joined(&all, &part))
});

/// The label of each function and each piece of data.
pub fn labels(program: &Program) -> impl Iterator<Item = Label> {
    let functions = program.functions.iter().map(|function| function.name);
    functions.chain(program.data.iter().map(label))
}

/// `program`, and then what it lacks of `part`.
pub fn joined(program: &Program, part: &Program) -> Program {
    let own: FxHashSet<Label> = labels(program).collect();
    let data = part.data.iter().filter(|data| !own.contains(&label(data)));
    let functions = part
        .functions
        .iter()
        .filter(|function| !own.contains(&function.name));
    Machine::Program(
        program.data.iter().chain(data).cloned(),
        program.functions.iter().chain(functions).cloned(),
    )
}

/// Checks that no label is defined twice, and that `code` uses no others but the preamble's and primitives.
pub fn check_labels(defined: impl Iterator<Item = Label>, code: &impl Syntax) -> Result<()> {
    let mut known: FxHashSet<Label> = runtime::PREAMBLE.into_iter().map(Label::new).collect();
    if let Some(twice) = defined.into_iter().find(|&label| !known.insert(label)) {
        let span = code
            .locate(|&label: &Label| label == twice)
            .map_or(Span::NONE, |found| found.1);
        return Err(Diagnostic::new(format!("`@{twice}` is defined twice")).at(span));
    }
    match code.locate(|label: &Label| !known.contains(label) && bodies::on_words(*label).is_none())
    {
        Some((label, span)) => Err(undefined(format!("@{label}")).at(span)),
        None => Ok(()),
    }
}
