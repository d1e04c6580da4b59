//! The invariants of the languages between Machine and assembly.
//!
//! | From | On, this holds |
//! |---|---|
//! | Targeted | The target exists. Up to Linked, Machine's rules hold. |
//! | Linked | Each label is defined once. |
//! | Selected | Each operation is in its target's table, and each register is one of the target's. |
//! | | A branch's jump is conditional. |
//! | Selected only | It is in SSA form. Every block can be reached, and none leads to the first. |
//! | | An operand is marked as written just if its instruction writes it. |
//! | | An instruction's wishes for registers can all be met at once. |
//! | Allocated only | A function has the slots that it uses. |

use std::collections::BTreeSet;

use pass_macros::analysis::{Flow, embed};
use pass_macros::prelude::*;
use pass_macros::{Language, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Target;
use super::draft::allocated as without_names;
use super::isa::Isa;
use super::languages::{Allocated, Framed, Linear, Linked, Selected, Targeted};
use super::primitives::is_of_a_primitive;
use super::table::{self, Kind};
use super::terminals::Physical;
use crate::Machine;
use crate::machine::linking::{check_labels, labels};

/// More slots than any frame that fits a stack.
const MOST_SLOTS: u32 = 1 << 24;

#[matching(Targeted)]
pub fn targeted(Program(target, data, functions): &Program) -> Result<()> {
    Target::of(&target)?;
    Machine::Program(data, functions).verify()
}

#[matching(Linked)]
pub fn linked(Program(target, data, functions): &Program) -> Result<()> {
    Target::of(&target)?;
    let functions = functions
        .iter()
        .map(embed)
        .collect::<Result<Vec<Machine::Function>>>()?;
    let program = Machine::Program(data, functions);
    check_labels(labels(&program), &program)?;
    program.verify()
}

#[matching(Selected)]
pub fn selected(program: &Program) -> Result<()> {
    let isa = Target::of(&program.target)?.0;
    let exits = program.descendants::<Selected::Exit>();
    let tables = exits.filter_map(|exit| {
        if let Table(_, table, _) = exit {
            Some(table)
        } else {
            None
        }
    });
    let functions = program.functions.iter().map(|function| function.name);
    check_labels(
        functions
            .chain(program.data.iter().map(data_label))
            .chain(tables),
        program,
    )?;
    check_registers(isa, program)?;
    SelectedChecker {
        isa,
        params: FxHashMap::default(),
    }
    .run(program.clone())
}

#[matching(Allocated)]
pub fn allocated(program: &Program) -> Result<()> {
    let functions = program.functions.iter().map(|function| function.name);
    check_code(
        program,
        &program.target,
        functions.chain(program.data.iter().map(data_label)),
    )?;
    program.functions.iter().try_for_each(check_slots)
}

#[matching(Framed)]
pub fn framed(program: &Program) -> Result<()> {
    let functions = program.functions.iter().map(|function| function.name);
    check_code(
        program,
        &program.target,
        functions.chain(program.data.iter().map(data_label)),
    )
}

#[matching(Linear)]
pub fn linear(program: &Program) -> Result<()> {
    for line in program.descendants::<Instruction>() {
        if let Run(operation) | Jump(operation, _) = line
            && operation.args.iter().any(|arg| matches!(arg, There)) != matches!(line, Jump(..))
        {
            let message = "an operation has `to` and a mark after it just if it goes `there`";
            return Err(Diagnostic::new(message).at(operation.span()));
        }
    }
    let functions = program.functions.iter().map(|function| function.name);
    let labels = functions
        .chain(program.data.iter().map(data_label))
        .chain(tables(program));
    check_code(program, &program.target, labels)
}

/// The labels of the tables within functions.
#[matching(Linear)]
pub fn tables(program: &Program) -> Vec<Label> {
    let lines = program
        .functions
        .iter()
        .flat_map(|function| &function.lines);
    lines
        .filter_map(|line| {
            if let Addresses(table, _) = line {
                Some(table)
            } else {
                None
            }
        })
        .collect()
}

#[matching(Selected)]
pub fn data_label(data: &Data) -> Label {
    let (Words(name, _) | Text(name, _) | Zeroes(name, _)) = data;
    name
}

/// What holds of every language after register allocation.
#[matching(Allocated)]
fn check_code(
    program: &impl Node,
    target: &str,
    labels: impl Iterator<Item = Label>,
) -> Result<()> {
    let (isa, mut tables) = (Target::of(target)?.0, Vec::new());
    for exit in program.descendants::<Allocated::Exit>() {
        match exit {
            Table(_, table, _) => tables.push(table),
            Branch(_, jump, ..) => check_conditional(isa, &jump)?,
            _ => {}
        }
    }
    check_labels(labels.chain(tables), program)?;
    check_registers(isa, program)?;
    program
        .descendants()
        .try_for_each(|operation| check_operation(operation, isa).map(drop))
}

fn check_registers(isa: &Isa, program: &impl Node) -> Result<()> {
    match program.locate(|each: &Physical| !isa.registers.contains(each)) {
        Some((other, span)) => {
            Err(Diagnostic::new(format!("{} has no register `{other}`", isa.name)).at(span))
        }
        None => Ok(()),
    }
}

/// Gives the operands of the row that it fits.
#[matching(Allocated)]
fn check_operation(
    Operation(mnemonic, args): &Operation,
    isa: &Isa,
) -> Result<&'static [table::Operand]> {
    let kind = |arg: &Arg| match arg {
        Reg(_) | Low(..) => Kind::Register,
        Immediate(_) | Shifted(..) | Symbolic(..) => Kind::Immediate,
        Memory(..) | Global(..) | Element(..) | Pushing(_) | Popping(_) => Kind::Memory,
        There | Skip => Kind::Local,
        Flag(_) => Kind::Flags,
    };
    let fits = |form: &&[table::Operand]| {
        form.len() == args.len()
            && form
                .iter()
                .zip(&args)
                .all(|(operand, arg)| operand.kinds.contains(&kind(arg)))
    };
    let rows = isa
        .instructions
        .iter()
        .filter(|row| row.mnemonics.contains(&mnemonic));
    let forms: Vec<&[table::Operand]> = rows.map(|row| row.operands).collect();
    if forms.is_empty() && is_of_a_primitive(mnemonic, isa) {
        return Ok(&[]);
    }
    if forms.is_empty() {
        let known = isa
            .instructions
            .iter()
            .flat_map(|row| row.mnemonics)
            .map(|each| each.0);
        let known = Vec::from_iter(known.collect::<BTreeSet<&str>>()).join(", ");
        let error = Diagnostic::new(format!(
            "`{mnemonic}` is not among the instructions for {}",
            isa.name
        ));
        return Err(error.help(format!("those are {known}")));
    }
    forms.iter().copied().find(fits).ok_or_else(|| {
        let shown = |form: &&[table::Operand]| {
            Vec::from_iter(form.iter().map(ToString::to_string)).join(", ")
        };
        Diagnostic::new(format!(
            "`{mnemonic}` takes ({})",
            Vec::from_iter(forms.iter().map(shown)).join(") or (")
        ))
    })
}

fn check_conditional(isa: &Isa, jump: &Allocated::Operation) -> Result<()> {
    let error = || {
        Diagnostic::new(format!("`{}` is not a conditional jump", jump.mnemonic)).at(jump.span())
    };
    isa.opposite(jump).map(drop).ok_or_else(error)
}

#[matching(Allocated)]
fn check_slots(function: &Function) -> Result<()> {
    if function.slots > MOST_SLOTS {
        fail!("a function has at most {MOST_SLOTS} slots");
    }
    for instruction in function.blocks.iter().flat_map(|block| &block.body) {
        if let Spill(slot, _) | Reload(_, slot) = instruction
            && slot >= function.slots
        {
            let message = format!(
                "slots count from 0, and this function says `slots {}`",
                function.slots
            );
            return Err(Diagnostic::new(message).at(instruction.span()));
        }
    }
    Ok(())
}

struct SelectedChecker {
    isa: &'static Isa,
    /// The current function's blocks, with their number of parameters.
    params: FxHashMap<Name, usize>,
}

#[pass(Selected => _)]
impl SelectedChecker {
    fn function(&mut self, function: Function) -> Result<()> {
        let (blocks, flow) = (&function.blocks, Flow::of(&function.blocks));
        if blocks
            .first()
            .is_none_or(|first| !first.params.is_empty() || !flow.predecessors[0].is_empty())
        {
            fail!(
                "a function starts at a block that has no parameters, and to which nothing leads"
            );
        }
        if flow.blocks.len() < blocks.len() {
            fail!("this function has a block that cannot be reached");
        }
        self.params = blocks
            .iter()
            .map(|block| (block.name, block.params.len()))
            .collect();
        self.each_block(blocks)?;
        flow.check_ssa(&[])
    }

    fn instruction(&mut self, instruction: Instruction) -> Result<()> {
        let clobbers = if let Bundle(_, _, clobbers) = instruction {
            clobbers
        } else {
            Vec::new()
        };
        self.can_be_met(&instruction, clobbers)?;
        self.walk_instruction(instruction)
    }

    fn exit(&mut self, exit: Exit) -> Result<()> {
        let (targets, given) = match exit {
            Goto(block, args) => (vec![block], args.len()),
            Branch(_, jump, yes, no) => {
                check_conditional(self.isa, &self.erased(&jump))?;
                (vec![yes, no], 0)
            }
            Table(_, _, []) => fail!("this table is empty"),
            Table(_, _, blocks) => (blocks, 0),
            Leave(..) => (Vec::new(), 0),
        };
        let mut blocks_named = 0;
        exit.for_each_use(|name| blocks_named += usize::from(self.params.contains_key(&name)));
        if let Some(block) = targets
            .iter()
            .find(|block| self.params.get(block) != Some(&given))
        {
            match self.params.get(block) {
                Some(wanted) => fail!(
                    "the number of parameters of `{block}` is {wanted}, but here it gets {given}"
                ),
                None => fail!("`{block}` is not a block"),
            }
        }
        if blocks_named > targets.len() {
            fail!("a block is not a value");
        }
        if exit.descendants::<Selected::Register>().any(writes) || exit.descendants().any(is_out) {
            fail!("an exit defines nothing");
        }
        self.can_be_met(&exit, Vec::new())?;
        self.walk_exit(exit)
    }

    fn operation(&mut self, operation: Operation) -> Result<()> {
        for (operand, arg) in check_operation(&self.erased(&operation), self.isa)?
            .iter()
            .zip(&operation.args)
        {
            match (operand.name, arg.clone()) {
                ("target" | "updated", Reg(Read(x) | Hold(x)) | Low(_, Read(x) | Hold(x))) => {
                    fail!(
                        "`{}` changes this operand, so it needs a new name: `{x}->y`",
                        operation.mnemonic
                    )
                }
                ("updated", Reg(Write(x)) | Low(_, Write(x))) => {
                    fail!(
                        "`{}` reads this operand too, so it needs a value: `y->{x}`",
                        operation.mnemonic
                    )
                }
                ("target" | "updated", Reg(_) | Low(..)) => {}
                _ if arg.descendants().any(writes) => {
                    fail!("`{}` does not write `{arg}`", operation.mnemonic)
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// The operation with any register in the place of each.
    fn erased(&self, operation: &Operation) -> Allocated::Operation {
        let any = |_: Selected::Register| Selected::Exact(self.isa.registers[0]);
        without_names(&operation.transform(any))
    }

    /// `changed` starts as the registers that it clobbers.
    fn can_be_met(&self, node: &impl Node, mut changed: Vec<Physical>) -> Result<()> {
        let mut read = Vec::new();
        for fixed in node.descendants::<Selected::Fixed>() {
            match fixed {
                In(_, register) => read.push(register),
                Out(register, _) => changed.push(register),
            }
        }
        for registers in [read, changed] {
            let mut seen = FxHashSet::default();
            if let Some(bad) = registers
                .iter()
                .find(|&&each| !seen.insert(each) || !self.isa.allocated.contains(&each))
            {
                fail!("`{bad}` is not free to hold a value here");
            }
        }
        let registers = || node.descendants::<Selected::Register>();
        match registers().filter(|each| writes(each)).count() {
            0 if registers().any(|each| matches!(each, Same)) => {
                fail!("`same` needs a register that is written")
            }
            0 | 1 => Ok(()),
            _ => fail!("an instruction has one result, besides those in fixed registers"),
        }
    }
}

#[matching(Selected)]
fn writes(register: &Register) -> bool {
    matches!(register, Write(_) | Update(..))
}

#[matching(Selected)]
fn is_out(fixed: &Fixed) -> bool {
    matches!(fixed, Out(..))
}
