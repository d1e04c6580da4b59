//! A function as instruction templates over virtual registers.

use std::ops::Range;

use pass_macros::prelude::*;
use regalloc2::{Operand as Use, PRegSet, RegClass, VReg};
use rustc_hash::FxHashMap;

use super::draft::Draft;
use super::isa::Isa;
use super::order;
use super::symbols::Symbols;
use crate::Machine;
use crate::machine::flow::with_split_edges;
use crate::machine::{Convention, Heat};
use crate::pass_in_memory::IN_REGISTERS;

pub struct Selected {
    pub symbol: String,
    pub span: Span,
    pub convention: Convention,
    pub blocks: Vec<Block>,
    pub templates: Vec<Template>,
    pub registers: usize,
}

pub struct Block {
    pub name: Name,
    pub heat: Heat,
    pub params: Vec<VReg>,
    /// The last is its exit.
    pub templates: Range<usize>,
    pub successors: Vec<regalloc2::Block>,
    pub predecessors: Vec<regalloc2::Block>,
}

pub struct Template {
    pub text: String,
    pub span: Span,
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
    pub(super) isa: &'a Isa,
    pub(super) symbols: &'a Symbols,
    pub(super) convention: Convention,
    names: FxHashMap<Name, VReg>,
    registers: usize,
    templates: Vec<Template>,
}

#[matching(Machine)]
pub fn select(isa: &Isa, function: &Function, symbols: &Symbols) -> Result<Selected> {
    let mut selection = Selection {
        isa,
        symbols,
        convention: function.convention,
        names: FxHashMap::default(),
        registers: 0,
        templates: Vec::new(),
    };
    let (graph, mut blocks) = (order::of(&with_split_edges(function)), Vec::new());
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
            selection.instruction(instruction);
        }
        if !last_load.is_some_and(|load| selection.load_and_branch(load, &block.exit)) {
            last_load.inspect(|load| selection.instruction(load));
            selection.exit(&block.exit)?;
        }
        blocks.push(self::Block {
            name: block.name,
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
        span: function.span(),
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
        let (isa, mut new) = (self.isa, Draft::new(self));
        match (function.convention, &function.params[..]) {
            (Convention::Aside, &[x]) => {
                new.define(x, "");
                new.finish(isa.aside_argument.to_string());
            }
            (_, params) => {
                fit(params.len(), IN_REGISTERS)?;
                new.define_in(params, isa.registers);
                new.finish(String::new());
            }
        }
        Ok(())
    }

    fn instruction(&mut self, instruction: &Instruction) {
        let select = || (self.isa.instruction)(Draft::new(self), instruction);
        instruction.span().enter(select);
    }

    fn load_and_branch(&mut self, load: &Instruction, exit: &Exit) -> bool {
        let select = || (self.isa.load_and_branch)(Draft::new(self), load, exit);
        exit.span().enter(select)
    }

    fn exit(&mut self, exit: &Exit) -> Result<()> {
        match exit {
            Goto(_, args) => {
                let args = args.iter().map(|arg| self.register(arg)).collect();
                self.push(String::new(), Vec::new()).flow = Flow::Goto(args);
                return Ok(());
            }
            Return(values) | Jump(_, values) => fit(values.len(), IN_REGISTERS)?,
            _ => {}
        }
        exit.span()
            .enter(|| (self.isa.exit)(Draft::new(self), exit));
        Ok(())
    }

    /// A register that holds the operand.
    pub fn register(&mut self, operand: &Operand) -> VReg {
        match operand {
            Value(x) => self.named(x),
            Constant(_) | Address(_) => {
                let x = Name::fresh("constant");
                self.instruction(&Assign(x, operand.clone()));
                self.named(x)
            }
        }
    }
}

impl Selection<'_> {
    pub fn push(&mut self, text: String, operands: Vec<Use>) -> &mut Template {
        self.templates.push_mut(Template {
            text,
            span: Span::current(),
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

    fn temporary(&mut self) -> VReg {
        self.registers += 1;
        // One too many is reported once the function is selected.
        VReg::new((self.registers - 1).min(VReg::MAX), RegClass::Int)
    }
}
