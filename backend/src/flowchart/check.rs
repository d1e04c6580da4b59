//! Flowchart's invariants:
//!
//! - A procedure is defined once, has a block, and gets as many arguments as it has parameters.
//! - An exit leads to blocks, and every other name is a parameter or a variable.

use cutpass_languages::primitives::undefined;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::Flowchart;
use crate::machine::bodies;

pub fn check(program: &Flowchart::Program) -> Result<()> {
    program.check_scopes()?;
    Checker::default().run(program.clone())
}

#[derive(Default)]
struct Checker {
    parameters: FxHashMap<Label, usize>,
    blocks: NameSet,
}

#[pass(Flowchart => _)]
impl Checker {
    fn program(&mut self, program: Program) -> Result<()> {
        for each in &program.procedures {
            if self
                .parameters
                .insert(each.name, each.params.len())
                .is_some()
            {
                return Err(
                    Diagnostic::new(format!("`{}` is defined twice", each.name)).at(each.span())
                );
            }
        }
        self.walk_program(program)
    }

    fn procedure(&mut self, procedure: Procedure) -> Result<()> {
        if procedure.blocks.is_empty() {
            fail!("a procedure needs a block to start at");
        }
        self.blocks = procedure.blocks.binders().into_iter().collect();
        self.each_block(&procedure.blocks)
    }

    fn statement(&mut self, s: Statement) -> Result<()> {
        if let Call(_, f, args) = s {
            let wanted = self
                .parameters
                .get(&f)
                .copied()
                .or_else(|| Some(bodies::on_words(f)?.parameters().count()));
            if wanted.ok_or_else(|| undefined(f))? != args.len() {
                fail!("`{f}` does not take this number of arguments");
            }
        }
        self.are_values(&s)
    }

    fn exit(&mut self, exit: Exit) -> Result<()> {
        let targets = match exit {
            Goto(block) => vec![block],
            If(_, _, _, yes, no) => vec![yes, no],
            Return(_) | Stop(_) => Vec::new(),
        };
        if let Some(other) = targets
            .into_iter()
            .find(|&name| !self.blocks.contains(name))
        {
            fail!("`{other}` is not a block");
        }
        exit.descendants::<Flowchart::Atom>()
            .try_for_each(|atom| self.are_values(atom))
    }
}

impl Checker {
    fn are_values(&self, code: &impl Syntax) -> Result<()> {
        match code
            .free_names()
            .iter()
            .find(|&name| self.blocks.contains(name))
        {
            Some(block) => fail!("`{block}` is a block, and not a variable"),
            None => Ok(()),
        }
    }
}
