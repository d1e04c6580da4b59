//! Gives the program the definition at which the runtime starts it.
//!
//! ```text
//! def main(xs, α: cns cont[i64])   ⇒   def _entry(xs) := new α = () { Ret(x) => done x }; jump main
//! _f                               ⇒   f, as a fresh label
//! ```
//!
//! Labels that start with `_` are the runtime's. As the first pass of its group, this also checks
//! the program and makes its names unique.

use cutpass_languages::conventions::{RETURN, continuation_of, main_label};
use cutpass_languages::{AxCut, Mode, Type};
use pass_macros::Language;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::runtime;

#[derive(Clone, Default)]
pub struct AddStart {
    renamed: FxHashMap<Label, Label>,
}

/// Adds the definition that calls `main` and ends the program with its result.
#[pass(AxCut => AxCut)]
impl AddStart {
    fn program(&mut self, mut program: Program) -> Result<Program> {
        program.verify()?;
        let Some(main) = (program.definitions.iter()).find(|def| def.name == main_label()) else {
            let error = Diagnostic::new("this program has no `main` to run").at(Span::NONE);
            return Err(error.help("add `def main(): i64 { … }`"));
        };
        let start = start(main)?;
        let reserved = program
            .definitions
            .iter()
            .map(|def| def.name)
            .filter(|&f| runtime::is_reserved(f));
        self.renamed = reserved.map(|f| (f, runtime::unreserved(f))).collect();
        if !self.renamed.is_empty() {
            program = self.walk_program(program)?;
        }
        if !program.has_unique_binders() {
            program = program.freshen();
        }
        Ok(program.with_definitions([&program.definitions[..], &[start]].concat()))
    }

    fn label(&mut self, label: Label) -> Label {
        self.renamed.get(&label).copied().unwrap_or(label)
    }
}

#[matching(AxCut)]
fn start(main: &Definition) -> Result<Definition> {
    let mut params: Vec<Param> = (main.params.iter())
        .map(|param| param.with_name(param.name.refresh()).at(param.span()))
        .collect();
    let consumer = params.pop_if(|last| last.mode != Mode::Ext);
    if let Some(param) = params.iter().find(|param| param.mode != Mode::Ext) {
        let message = "a parameter of `main` comes from the command line, so it must be an `i64`";
        return Err(Diagnostic::new(message).at(param.span()));
    }
    let body = match consumer {
        None => Jump(main.name),
        Some(Param(a, Mode::Cns, ty)) if ty == continuation_of(Type::Int) => {
            let status = Name::fresh("status");
            let exit = Clause(RETURN, [Param(status, Mode::Ext, Type::Int)], Done(status));
            New(a, ty, [], [exit], Jump(main.name))
        }
        Some(_) => fail!("the result of `main` is the exit status, so it must be an `i64`"),
    };
    Ok(Definition(Label::new(runtime::ENTRY), params, [], body))
}
