//! Replaces each instruction and exit by what the rules in the target's `select.rs` give.
//!
//! ```text
//! x = add y, 1               =   leaq([y + 1], ->x)                       on x86-64, for example
//! x = mul y, 5000000000      =   movq(5000000000, ->c); imulq(c, y->x)    where a rule wants a register
//! x = load p; if x < n …     =   if { cmpq(n, p) } jl(there) …            if nothing else uses x
//! x = call popcount(y)       =   popcntq(y, ->x)                          the instructions of a primitive
//! function f(x, y) { b: … }  =   function f { b: receive [%rax->x, %rbx->y] … }
//! ```

use cutpass_languages::primitives::Primitives;
use pass_macros::analysis::Counts;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::Target;
use crate::machine::Convention;
use crate::runtime::IN_REGISTERS;
use crate::targets::draft::{Draft, write_in};
use crate::targets::languages::{Linked, Selected};
use crate::targets::primitives::Template;

/// The most arguments of a system call.
const SYSTEM_ARGUMENTS: usize = 6;

#[derive(Clone, Default)]
pub struct SelectInstructions {
    target: Target,
    runs_aside: bool,
    uses: Counts<Name>,
    primitives: Primitives,
    templates: FxHashMap<Label, Template>,
}

/// Chooses the target's instructions.
#[pass(Linked => Selected)]
impl SelectInstructions {
    fn program(&mut self, program: Program) -> Result<Program> {
        self.target = Target::of(&program.target)?;
        self.primitives =
            Primitives::beside(program.functions.iter().map(|function| function.name));
        self.walk_program(program)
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
        (self.runs_aside, self.uses) = (convention == Convention::Aside, blocks.uses());
        let receive = match (convention, &params[..]) {
            (Convention::Aside, &[x]) => Run((self.target.0.select.receive_aside)(x)),
            _ => Receive(write_in(&params, self.target.0.allocated)),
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
        let (rules, draft) = (&self.target.0.select, self.draft());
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
        let selected = match instruction {
            Call(results, Address(p), args) if self.primitives.get(p).is_some() => {
                let x = results
                    .first()
                    .copied()
                    .unwrap_or_else(|| Name::fresh("unused"));
                let others = results.iter().skip(1).map(|&other| Copy(other, x));
                let args = args.iter().map(|arg| draft.name(arg)).collect();
                self.template(p)?
                    .instance(args, x)
                    .into_iter()
                    .chain(others)
                    .collect()
            }
            _ => vec![(self.target.0.select.instruction)(&draft, instruction)],
        };
        let constants = draft.into_constants();
        Ok(if constants.is_empty() {
            selected
        } else {
            [self.each_instruction(&constants)?, selected].concat()
        })
    }

    fn template(&mut self, p: Label) -> Result<&Template> {
        if !self.templates.contains_key(&p) {
            let Some(template) = Template::of(self.primitives.require(p)?, self.target.0)? else {
                fail!("`@{p}` has no instructions for {}", self.target.0.name)
            };
            self.templates.insert(p, template);
        }
        Ok(&self.templates[&p])
    }

    fn draft(&self) -> Draft {
        Draft::new(self.target.0.allocated, self.runs_aside)
    }
}

fn fit(count: usize, most: usize) -> Result<()> {
    if count > most {
        fail!("{count} values are passed at once, but only {most} fit in registers");
    }
    Ok(())
}
