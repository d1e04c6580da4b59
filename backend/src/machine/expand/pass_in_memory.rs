//! Sends the arguments and results that do not fit in registers through memory.
//!
//! ```text
//! call f(v₁ … v₁₃)        =   store [area], v₁₃; call f(v₁ … v₁₂)     and so for a jump and a return
//! function f(x₁ … x₁₃)    =   function f(x₁ … x₁₂): x₁₃ = load [area]  and so for the results of a call
//! ```
//!
//! They go through one global area and not the stack, so a tail call never has
//! to move a return address. The receiver loads them before it does anything else.

use pass_macros::prelude::*;

use crate::Machine;
use crate::machine::Width::Word;
use crate::runtime::{IN_REGISTERS, words};

/// Sends the arguments and results that do not fit in registers through memory.
#[derive(Clone)]
pub struct PassInMemory {
    area: Label,
    most: usize,
}

impl Default for PassInMemory {
    fn default() -> PassInMemory {
        PassInMemory {
            area: Label::fresh("overflow"),
            most: 0,
        }
    }
}

/// Sends the arguments and results that do not fit in registers through memory.
#[pass(Machine => Machine)]
impl PassInMemory {
    fn program(&mut self, program: Program) -> Program {
        let Program(data, functions) = self.walk_program(program);
        let area = (self.most > 0).then(|| Zeroes(self.area, words(self.most) as usize));
        Program(data.into_iter().chain(area), functions)
    }

    fn function(&mut self, function: Function) -> Function {
        match function {
            Function(convention, name, mut params, all @ [first, ..])
                if params.len() > IN_REGISTERS =>
            {
                let loads = self.receive(&mut params);
                let entry = Block(
                    first.heat,
                    Name::fresh("start"),
                    [],
                    loads,
                    Goto(first.name, []),
                );
                Function(
                    convention,
                    name,
                    params,
                    [entry].into_iter().chain(self.each_block(&all)),
                )
            }
        }
    }

    fn block(&mut self, block: Block) -> Block {
        match block {
            Block(heat, name, params, rec!(body), Return(mut values)) => Block(
                heat,
                name,
                params,
                [body, self.send(&mut values)].concat(),
                Return(values),
            ),
            Block(heat, name, params, rec!(body), Jump(callee, mut args)) => Block(
                heat,
                name,
                params,
                [body, self.send(&mut args)].concat(),
                Jump(callee, args),
            ),
        }
    }

    fn instruction(&mut self, instruction: Instruction) -> Vec<Instruction> {
        match instruction {
            Call(mut results, callee, mut args) => {
                let (stores, loads) = (self.send(&mut args), self.receive(&mut results));
                [stores, vec![Call(results, callee, args)], loads].concat()
            }
        }
    }

    fn send(&mut self, values: &mut Vec<Operand>) -> Vec<Instruction> {
        self.overflow(values)
            .map(|(place, value)| Store(Word, place, value))
            .collect()
    }

    fn receive(&mut self, names: &mut Vec<Name>) -> Vec<Instruction> {
        self.overflow(names)
            .map(|(place, x)| Load(x, Word, place))
            .collect()
    }

    /// Takes out the items that do not fit, each with its place.
    fn overflow<T>(&mut self, items: &mut Vec<T>) -> impl Iterator<Item = (Place, T)> + use<T> {
        let (area, rest) = (self.area, items.split_off(IN_REGISTERS.min(items.len())));
        self.most = self.most.max(rest.len());
        (0..)
            .map(move |index| Place(Address(area), None, words(index)))
            .zip(rest)
    }
}
