//! A function as instruction templates over virtual registers.
//!
//! In a template, `{0}` is the first operand's location and `{0d}` the same with a
//! suffix for the target, `{leave}` comes before a return, `{before}` and `{after}`
//! surround a call, `{frame}` is the frame's size, `{to}` is a branch's target and `{table}` the address of a jump table.

use std::ops::Range;

use pass_macros::prelude::*;
use regalloc2::{Operand as Use, PReg, PRegSet, RegClass, VReg};
use rustc_hash::FxHashMap;

use super::symbols::Symbols;
use super::{Target, graph};
use crate::Machine;
use crate::machine::{Convention, Heat};
use crate::pass_in_memory::IN_REGISTERS;

pub struct Selected {
    pub symbol: String,
    pub convention: Convention,
    pub blocks: Vec<Block>,
    pub templates: Vec<Template>,
    pub registers: usize,
}

pub struct Block {
    pub heat: Heat,
    pub params: Vec<VReg>,
    /// The last is its exit.
    pub templates: Range<usize>,
    pub successors: Vec<regalloc2::Block>,
    pub predecessors: Vec<regalloc2::Block>,
}

pub struct Template {
    pub text: String,
    pub operands: Vec<Use>,
    pub clobbers: PRegSet,
    pub flow: Flow,
}

pub enum Flow {
    Next,
    Goto(Vec<VReg>),
    /// The text goes to `{to}` if the test holds; this text, if it does not.
    Branch(String),
    Table,
    Leave,
}

/// Where a target puts what it selects.
pub struct Selection<'a> {
    target: &'a dyn Target,
    symbols: &'a Symbols,
    names: FxHashMap<Name, VReg>,
    registers: usize,
    templates: Vec<Template>,
}

#[matching(Machine)]
pub fn select(target: &dyn Target, function: &Function, symbols: &Symbols) -> Result<Selected> {
    let mut selection = Selection {
        target,
        symbols,
        names: FxHashMap::default(),
        registers: 0,
        templates: Vec::new(),
    };
    let (graph, mut blocks) = (graph::of(function), Vec::new());
    let mut occurrences: FxHashMap<Name, usize> = FxHashMap::default();
    function
        .descendants()
        .for_each(|&x| *occurrences.entry(x).or_default() += 1);
    let numbered = |blocks: &[usize]| blocks.iter().copied().map(regalloc2::Block::new).collect();
    for (index, block) in graph.blocks.iter().enumerate() {
        let first = selection.templates.len();
        if index == 0 {
            selection.parameters(function)?;
        }
        let last_load = block
            .body
            .last()
            .filter(|last| matches!(last, Load(x, ..) if occurrences[&x] == 2));
        for instruction in &block.body[..block.body.len() - usize::from(last_load.is_some())] {
            match instruction {
                Call(results, _, args) => fit(results.len().max(args.len()), IN_REGISTERS)?,
                System(_, _, args) => fit(args.len(), 6)?,
                _ => {}
            }
            target.instruction(instruction, &mut selection);
        }
        if !last_load.is_some_and(|load| target.load_and_branch(load, &block.exit, &mut selection))
        {
            last_load.inspect(|load| target.instruction(load, &mut selection));
            selection.exit(&block.exit)?;
        }
        blocks.push(self::Block {
            heat: block.heat,
            params: block
                .params
                .iter()
                .map(|&param| selection.named(param))
                .collect(),
            templates: first..selection.templates.len(),
            successors: numbered(&graph.successors[index]),
            predecessors: numbered(&graph.predecessors[index]),
        });
    }
    if selection.registers > VReg::MAX {
        fail!(
            "`{}` is too large for the register allocator; split it into smaller definitions",
            function.name
        );
    }
    let (
        symbol,
        Selection {
            templates,
            registers,
            ..
        },
    ) = (symbols.get(function.name).to_string(), selection);
    Ok(Selected {
        symbol,
        convention: function.convention,
        blocks,
        templates,
        registers,
    })
}

fn fit(count: usize, most: usize) -> Result<()> {
    if count > most {
        fail!("{count} values are passed at once, but only {most} fit in registers");
    }
    Ok(())
}

#[matching(Machine)]
impl Selection<'_> {
    fn parameters(&mut self, function: &Function) -> Result<()> {
        match (function.convention, &function.params[..]) {
            (Convention::Aside, &[x]) => self.target.aside_argument(x, self),
            (_, params) => {
                fit(params.len(), IN_REGISTERS)?;
                let operands = self.results(params, self.target.registers());
                self.push(String::new(), operands);
            }
        }
        Ok(())
    }

    fn exit(&mut self, exit: &Exit) -> Result<()> {
        match exit {
            Goto(_, args) => {
                let args = args.iter().map(|arg| self.register(arg)).collect();
                self.push(String::new(), []).flow = Flow::Goto(args);
                return Ok(());
            }
            Return(values) | Jump(_, values) => fit(values.len(), IN_REGISTERS)?,
            _ => {}
        }
        self.target.exit(exit, self);
        Ok(())
    }

    /// A register that holds the operand.
    pub fn register(&mut self, operand: &Operand) -> VReg {
        match operand {
            Value(x) => self.named(x),
            Constant(_) | Address(_) => {
                let x = Name::fresh("constant");
                self.target.instruction(&Assign(x, operand.clone()), self);
                self.named(x)
            }
        }
    }
}

impl<'a> Selection<'a> {
    pub fn push(
        &mut self,
        text: impl Into<String>,
        operands: impl IntoIterator<Item = Use>,
    ) -> &mut Template {
        let (text, operands) = (text.into(), operands.into_iter().collect());
        self.templates.push_mut(Template {
            text,
            operands,
            clobbers: PRegSet::empty(),
            flow: Flow::Next,
        })
    }

    pub fn named(&mut self, name: Name) -> VReg {
        let known = self.names.get(&name).copied();
        known.unwrap_or_else(|| {
            let new = self.temporary();
            self.names.insert(name, new);
            new
        })
    }

    pub fn temporary(&mut self) -> VReg {
        self.registers += 1;
        // One too many is reported once the function is selected.
        VReg::new((self.registers - 1).min(VReg::MAX), RegClass::Int)
    }

    pub fn symbol(&self, label: Label) -> &'a str {
        self.symbols.get(label)
    }

    /// Reads each value from the register in the same position.
    pub fn arguments(&mut self, values: &[Machine::Operand], registers: &[PReg]) -> Vec<Use> {
        values
            .iter()
            .zip(registers)
            .map(|(value, &register)| Use::reg_fixed_use(self.register(value), register))
            .collect()
    }

    /// Defines each name in the register in the same position.
    pub fn results(&mut self, names: &[Name], registers: &[PReg]) -> Vec<Use> {
        names
            .iter()
            .zip(registers)
            .map(|(&name, &register)| Use::reg_fixed_def(self.named(name), register))
            .collect()
    }
}
