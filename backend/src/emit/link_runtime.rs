//! Adds the functions and data of the runtime, but for those that the program defines itself.
//!
//! ```text
//! program                             =   program, runtime
//! allocate, recycle, share, release   =   an error, since earlier passes expand them
//! ```

use std::sync::LazyLock;

use pass_macros::Language;
use pass_macros::prelude::*;

use crate::machine::linking::{RUNTIME, check_labels, joined, labels};
use crate::targets::languages::{Linked, Targeted};
use crate::{AllocateInline, Machine};

/// The runtime allocates as programs do.
static EXPANDED_RUNTIME: LazyLock<Machine::Program> =
    LazyLock::new(|| AllocateInline.run(RUNTIME.clone()).expect("it cannot fail"));

#[derive(Clone)]
pub struct LinkRuntime;

/// Adds the runtime, and checks that the program defines what that needs.
#[pass(Targeted => Linked)]
impl LinkRuntime {
    fn program(&mut self, program: Program) -> Result<Program> {
        program.verify()?;
        let own = Machine::Program(program.data.clone(), program.functions.clone());
        let whole = joined(&own, &EXPANDED_RUNTIME);
        check_labels(
            labels(&whole),
            &whole.functions[program.functions.len()..].to_vec(),
        )?;
        Ok(Program(
            program.target.clone(),
            whole.data.clone(),
            self.each_function(&whole.functions)?,
        ))
    }

    fn instruction(&mut self, instruction: Instruction) -> Result<Instruction> {
        match instruction {
            Share(..) | Release(..) => fail!("this must come before `expand-late-counts`"),
            Allocate(..) | Recycle(..) => fail!("this must come before `allocate-late`"),
        }
    }
}
