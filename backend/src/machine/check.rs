//! The machine IR's invariants:
//!
//! - A label is defined once, here or by the runtime, and a call to one fits its function.
//! - A function has a first block, without parameters.
//! - An exit names blocks, and gives each as many values as it takes.
//! - A value is defined once, before each use on every path.
//! - A constant divisor is neither 0 nor -1, and a constant size is whole words.

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::flow::{Dominators, Graph, targets};
use super::{Arithmetic, Convention};
use crate::{Machine, runtime};

#[matching(Machine)]
pub fn check(program: &Program) -> Result<()> {
    let mut checker = Checker::default();
    let data = program
        .data
        .iter()
        .map(|data| (super::label(data), data.span(), None));
    let functions = program
        .functions
        .iter()
        .map(|f| (f.name, f.span(), Some(signature(f))));
    for (label, span, signature) in data.chain(functions) {
        if checker.labels.insert(label, signature).is_some() {
            return Err(Diagnostic::new(format!("`@{label}` is defined twice")).at(span));
        }
    }
    let provided = runtime::whole();
    let data = provided.data.iter().map(|data| (super::label(data), None));
    for (label, signature) in data.chain(
        provided
            .functions
            .iter()
            .map(|f| (f.name, Some(signature(f)))),
    ) {
        checker.labels.entry(label).or_insert(signature);
    }
    checker.run(program.clone())
}

fn signature(function: &Machine::Function) -> (Convention, usize) {
    (function.convention, function.params.len())
}

#[derive(Default)]
struct Checker {
    /// With its convention and number of parameters, if it is a function.
    labels: FxHashMap<Label, Option<(Convention, usize)>>,
    /// The current function's blocks, with their number of parameters.
    blocks: FxHashMap<Name, usize>,
    /// The block that defines each value, and how many instructions precede its first use there.
    values: FxHashMap<Name, (usize, usize)>,
    dominators: Option<Dominators>,
    here: (usize, usize),
}

#[pass(Machine => _)]
impl Checker {
    fn function(&mut self, function: Function) -> Result<()> {
        let checked = self.function_rule(&function);
        self.values.clear();
        checked.map_err(|error| error.within(&function))
    }

    fn function_rule(&mut self, function: &Function) -> Result<()> {
        if function
            .blocks
            .first()
            .is_none_or(|first| !first.params.is_empty())
        {
            fail!("a function starts at a block without parameters");
        }
        let passes_on = |block: &Block| matches!(block.exit, Jump(..) | Return([_, ..]));
        if function.convention == Convention::Aside
            && (function.params.len() != 1 || function.blocks.iter().any(passes_on))
        {
            fail!(
                "a function that runs aside takes one argument, returns nothing, and makes no tail call"
            );
        }
        self.blocks = function
            .blocks
            .iter()
            .map(|block| (block.name, block.params.len()))
            .collect();
        if self.blocks.len() != function.blocks.len() {
            fail!("two blocks have one name");
        }
        for block in &function.blocks {
            self.edges(&block.exit)
                .map_err(|error| error.within(&block.exit))?;
        }
        let graph = Graph::of(&function.blocks);
        self.dominators = Some(graph.dominators());
        self.define(&function.params, (0, 0))?;
        for (index, block) in graph.blocks.iter().enumerate() {
            self.define(&block.params, (index, 0))?;
            for (instruction, after) in block.body.iter().zip(1..) {
                self.define(&instruction.binders(), (index, after))
                    .map_err(|error| error.within(instruction))?;
            }
        }
        for (index, block) in graph.blocks.iter().enumerate() {
            self.here = (index, 0);
            for instruction in &block.body {
                self.instruction(instruction.clone())
                    .map_err(|error| error.within(instruction))?;
                self.here.1 += 1;
            }
            self.exit(block.exit.clone())
                .map_err(|error| error.within(&block.exit))?;
        }
        Ok(())
    }

    fn edges(&self, exit: &Exit) -> Result<()> {
        let given = match exit {
            Goto(_, args) => args.len(),
            Table(_, []) => fail!("this table is empty"),
            _ => 0,
        };
        targets(exit)
            .iter()
            .try_for_each(|name| match self.blocks.get(name) {
                Some(&wanted) if wanted == given => Ok(()),
                Some(wanted) => fail!("`{name}` takes {wanted} values, but here it gets {given}"),
                None => fail!("`{name}` is not a block"),
            })
    }

    fn define(&mut self, names: &[Name], place: (usize, usize)) -> Result<()> {
        for &x in names {
            if self.values.insert(x, place).is_some() || self.blocks.contains_key(&x) {
                fail!("`{x}` is defined twice");
            }
        }
        Ok(())
    }

    fn instruction(&mut self, instruction: Instruction) -> Result<()> {
        match instruction {
            Call(_, Address(f), args) => self.fits(f, (Convention::Usual, args.len()))?,
            CallAside(f, _) | Release(_, _, f) => self.fits(f, (Convention::Aside, 1))?,
            Compute(_, Arithmetic::Div | Arithmetic::Rem, _, Constant(n @ (0 | -1))) => {
                fail!("the divisor must not be {n}")
            }
            Allocate(_, Constant(n)) | Recycle(_, Constant(n)) if n <= 0 || n % 8 != 0 => {
                fail!("{n} bytes are not whole words")
            }
            _ => {}
        }
        self.walk_instruction(instruction)
    }

    fn exit(&mut self, exit: Exit) -> Result<()> {
        if let Jump(Address(f), args) = exit {
            self.fits(f, (Convention::Usual, args.len()))?;
        }
        self.walk_exit(exit)
    }

    fn place(&mut self, place: Place) -> Result<()> {
        self.operand(place.base.clone())?;
        place
            .index
            .map_or(Ok(()), |index| self.operand(Value(index)))
    }

    fn operand(&mut self, operand: Operand) -> Result<()> {
        match operand {
            Value(x) if !self.is_available(x) => {
                fail!("`{x}` is not a value that every path to here defines")
            }
            Address(label) if !self.labels.contains_key(&label) => {
                fail!("`@{label}` is not defined")
            }
        }
    }

    fn is_available(&self, x: Name) -> bool {
        let known = self.values.get(&x).zip(self.dominators.as_ref());
        known.is_some_and(|(&(block, after), dominators)| match block == self.here.0 {
            true => after <= self.here.1,
            false => dominators.dominates(block, self.here.0),
        })
    }

    fn fits(&self, f: Label, call: (Convention, usize)) -> Result<()> {
        match self.labels.get(&f) {
            Some(&Some(wanted)) if wanted == call => Ok(()),
            Some(Some((convention, count))) => {
                fail!("`@{f}` takes {count} arguments, in the {convention} way")
            }
            _ => fail!("`@{f}` is not a function"),
        }
    }
}
