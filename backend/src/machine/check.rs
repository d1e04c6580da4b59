//! The machine IR's invariants:
//!
//! - A label is defined once, here, by the runtime or as a primitive, and a call to one fits its function.
//! - A function has a first block, without parameters.
//! - An exit names blocks, and gives each as many values as it takes.
//! - A value is defined once, before each use on every path.
//! - A constant divisor is neither 0 nor -1, and a constant size is whole words.

use cutpass_languages::primitives::undefined;
use pass_macros::analysis::Flow;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::linking::RUNTIME;
use super::{Arithmetic, Convention, Machine, bodies, label};
use crate::runtime::PREAMBLE;

pub fn check(program: &Machine::Program) -> Result<()> {
    let mut checker = Checker::default();
    for (label, span, meaning) in definitions(program) {
        if checker.labels.insert(label, meaning).is_some() {
            return Err(Diagnostic::new(format!("`@{label}` is defined twice")).at(span));
        }
    }
    let provided = definitions(&RUNTIME).map(|(label, _, meaning)| (label, meaning));
    for (label, meaning) in
        provided.chain(PREAMBLE.map(|text| (Label::new(text), Meaning::Assembly)))
    {
        checker.labels.entry(label).or_insert(meaning);
    }
    for primitive in bodies::callable(program) {
        checker.labels.insert(
            primitive.name(),
            Meaning::Primitive(primitive.parameters().count()),
        );
    }
    checker.run(program.clone())
}

#[derive(Clone, Copy)]
enum Meaning {
    Data,
    /// With its number of parameters.
    Function(Convention, usize),
    /// The target's preamble defines it.
    Assembly,
    /// With its number of parameters.
    Primitive(usize),
}

fn definitions(program: &Machine::Program) -> impl Iterator<Item = (Label, Span, Meaning)> {
    let data = program
        .data
        .iter()
        .map(|data| (label(data), data.span(), Meaning::Data));
    let function = |f: &Machine::Function| {
        (
            f.name,
            f.span(),
            Meaning::Function(f.convention, f.params.len()),
        )
    };
    data.chain(program.functions.iter().map(function))
}

#[derive(Default)]
struct Checker {
    labels: FxHashMap<Label, Meaning>,
    /// The current function's blocks, with their number of parameters.
    blocks: FxHashMap<Name, usize>,
}

#[pass(Machine => _)]
impl Checker {
    fn data(&mut self, data: Data) -> Result<()> {
        match data {
            Words(_, words) if let Some(x) = words.free_names().iter().next() => {
                fail!("`{x}` is not a constant")
            }
        }
    }

    fn function(&mut self, function: Function) -> Result<()> {
        self.function_rule(&function)
            .map_err(|error| error.within(&function))
    }

    fn function_rule(&mut self, function: &Function) -> Result<()> {
        let Function(convention, _, params, blocks) = function;
        if blocks.first().is_none_or(|first| !first.params.is_empty()) {
            fail!("a function starts at a block without parameters");
        }
        let passes_on = |block: &Block| matches!(block.exit, Jump(..) | Return([_, ..]));
        if convention == Convention::Aside && (params.len() != 1 || blocks.iter().any(passes_on)) {
            fail!(
                "a function that runs aside takes one argument, returns nothing, and makes no tail call"
            );
        }
        self.blocks = blocks
            .iter()
            .map(|block| (block.name, block.params.len()))
            .collect();
        if self.blocks.len() != blocks.len() {
            fail!("two blocks have one name");
        }
        self.each_block(&blocks)?;
        Flow::of(&blocks).check_ssa(&params)
    }

    fn instruction(&mut self, instruction: Instruction) -> Result<()> {
        let checked = match instruction {
            Call(_, Address(f), args) => self.fits(f, Convention::Usual, args.len()),
            CallAside(f, _) | Release(_, _, f) => self.fits(f, Convention::Aside, 1),
            Compute(_, Arithmetic::Div | Arithmetic::Rem, _, Constant(n @ (0 | -1))) => {
                Err(Diagnostic::new(format!("the divisor must not be {n}")))
            }
            Allocate(_, Constant(n)) | Recycle(_, Constant(n)) if n <= 0 || n % 8 != 0 => {
                Err(Diagnostic::new(format!("{n} bytes are not whole words")))
            }
            _ => Ok(()),
        };
        let checked = checked.and_then(|()| match instruction {
            Call(_, Address(_), args) => self.each_operand(&args),
            _ => self.walk_instruction(instruction.clone()),
        });
        checked.map_err(|error| error.within(&instruction))
    }

    fn exit(&mut self, exit: Exit) -> Result<()> {
        let checked = match exit {
            Goto(block, args) => self.leads_to(&[block], args.len()),
            Branch(_, _, _, yes, no) => self.leads_to(&[yes, no], 0),
            Table(_, []) => Err(Diagnostic::new("this table is empty")),
            Table(_, blocks) => self.leads_to(&blocks, 0),
            Jump(Address(f), args) => self.fits(f, Convention::Usual, args.len()),
            _ => Ok(()),
        };
        let checked = checked.and_then(|()| match exit {
            Jump(Address(_), args) => self.each_operand(&args),
            _ => self.walk_exit(exit.clone()),
        });
        checked.map_err(|error| error.within(&exit))
    }

    fn operand(&mut self, operand: Operand) -> Result<()> {
        match operand {
            Value(x) if self.blocks.contains_key(&x) => fail!("`{x}` is a block, and not a value"),
            Address(p) if matches!(self.labels.get(&p), Some(Meaning::Primitive(_))) => {
                fail!("the primitive `@{p}` has no address; it can only be called")
            }
            Address(label) if !self.labels.contains_key(&label) => {
                fail!("`@{label}` is not defined")
            }
        }
    }

    fn leads_to(&self, blocks: &[Name], given: usize) -> Result<()> {
        blocks
            .iter()
            .try_for_each(|name| match self.blocks.get(name) {
                Some(&wanted) if wanted == given => Ok(()),
                Some(wanted) => fail!("`{name}` takes {wanted} values, but here it gets {given}"),
                None => fail!("`{name}` is not a block"),
            })
    }

    fn fits(&self, f: Label, convention: Convention, count: usize) -> Result<()> {
        match self.labels.get(&f) {
            Some(&Meaning::Function(way, wanted)) if (way, wanted) != (convention, count) => {
                let (plural, aside) = (
                    if wanted == 1 { "" } else { "s" },
                    if way == Convention::Aside { "" } else { " not" },
                );
                fail!("`@{f}` takes {wanted} argument{plural}, and is{aside} called `aside`")
            }
            Some(&Meaning::Primitive(wanted))
                if (Convention::Usual, wanted) != (convention, count) =>
            {
                fail!(
                    "the primitive `@{f}` takes a usual call, whose number of arguments is {wanted}"
                )
            }
            Some(Meaning::Function(..) | Meaning::Assembly | Meaning::Primitive(_)) => Ok(()),
            Some(Meaning::Data) => fail!("`@{f}` is not a function"),
            None => Err(undefined(format!("@{f}"))),
        }
    }
}
