//! Replaces each instruction and exit by what the rules in the target's `select.rs` give.
//!
//! ```text
//! x = add y, 1               =   leaq([y + 1], ->x)                       on x86-64, for example
//! x = mul y, 5000000000      =   movq(5000000000, ->c); imulq(c, y->x)    where a rule wants a register
//! x = load p; if x < n …     =   if { cmpq(n, p) } jl(there) …            if nothing else uses x
//! function f(x, y) { b: … }  =   function f { b: receive [%rax->x, %rbx->y] … }
//! ```

use pass_macros::analysis::Counts;
use pass_macros::prelude::*;

use crate::Target;
use crate::machine::Convention;
use crate::runtime::IN_REGISTERS;
use crate::targets::draft::{Draft, write_in};
use crate::targets::isa::Isa;
use crate::targets::languages::{Linked, Selected};

/// The most arguments of a system call.
const SYSTEM_ARGUMENTS: usize = 6;

#[derive(Clone)]
pub struct SelectInstructions {
    isa: &'static Isa,
    convention: Convention,
    uses: Counts<Name>,
}

impl SelectInstructions {
    pub fn new(target: Target) -> SelectInstructions {
        SelectInstructions {
            isa: target.0,
            convention: Convention::Usual,
            uses: Counts::default(),
        }
    }
}

/// Chooses the target's instructions.
#[pass(Linked => Selected)]
impl SelectInstructions {
    fn program(&mut self, program: Program) -> Result<Program> {
        match program {
            Program(rec!(data), rec!(functions)) => {
                Ok(Program(self.isa.name.to_string(), data, functions))
            }
        }
    }

    fn operand(&mut self, operand: Operand) -> Result<Operand> {
        match operand {
            Value(x) => fail!("`{x}` is not a constant"),
        }
    }

    fn function(
        &mut self,
        Function(convention, name, params, blocks): Function,
    ) -> Result<Function> {
        fit(params.len(), IN_REGISTERS)?;
        (self.convention, self.uses) = (convention, blocks.uses());
        let receive = match (convention, &params[..]) {
            (Convention::Aside, &[x]) => Run((self.isa.select.receive_aside)(x)),
            _ => Receive(write_in(&params, self.isa.allocated)),
        };
        let mut blocks = self.each_block(&blocks)?;
        if let Some(first) = blocks.first_mut() {
            *first = first.with_body([&[receive], &first.body[..]].concat());
        }
        Ok(Function(convention, name, blocks))
    }

    fn block(&mut self, Block(heat, name, params, mut body, exit): Block) -> Result<Block> {
        let exit = self.ending(exit, &mut body)?;
        Ok(Block(
            heat,
            name,
            params,
            self.each_instruction(&body)?,
            exit,
        ))
    }

    /// It may take over the load at the end of `body`, and adds there the constants that it needs.
    fn ending(&self, exit: Exit, body: &mut Vec<Instruction>) -> Result<Exit> {
        if let Return(values) | Jump(_, values) = exit {
            fit(values.len(), IN_REGISTERS)?;
        }
        let (rules, draft) = (&self.isa.select, self.draft());
        let load = body
            .last()
            .filter(|last| matches!(last, Load(x, ..) if self.uses.of(x) == 1));
        let both = load.and_then(|load| (rules.load_and_exit)(&draft, load.clone(), exit.clone()));
        body.pop_if(|_| both.is_some());
        let exit = both.unwrap_or_else(|| (rules.exit)(&draft, exit));
        body.extend(draft.into_constants());
        Ok(exit)
    }

    fn instruction(&mut self, instruction: Instruction) -> Result<Vec<Instruction>> {
        if let Call(results, _, args) = instruction {
            fit(results.len().max(args.len()), IN_REGISTERS)?;
        } else if let System(_, _, args) = instruction {
            fit(args.len(), SYSTEM_ARGUMENTS)?;
        }
        let draft = self.draft();
        let selected = (self.isa.select.instruction)(&draft, instruction);
        let mut all = self.each_instruction(&draft.into_constants())?;
        all.push(selected);
        Ok(all)
    }

    fn draft(&self) -> Draft {
        Draft::new(self.isa.allocated, self.convention)
    }
}

fn fit(count: usize, most: usize) -> Result<()> {
    if count > most {
        fail!("{count} values are passed at once, but only {most} fit in registers");
    }
    Ok(())
}
