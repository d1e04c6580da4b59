//! Gives each value a register, as `regalloc2` chooses them for what `problem.rs` asks.
//!
//! ```text
//! x, ->x, y->x, held x, same   =   the register that the value has at this instruction
//! { a; b } with (…)            =   a; b
//! x = y, receive […]           =   nothing
//! goto b(xs)                   =   goto b
//! ```
//!
//! Wherever a value changes its place, a move, a spill or a reload comes before the instruction.

mod problem;

use pass_macros::prelude::*;
use regalloc2::{
    Allocation, Ctx, Edit, Function as _, Inst, MachineEnv, Operand as Wish, OperandKind, PRegSet,
    ProgPoint, VReg,
};

use crate::Target;
use crate::machine::Convention;
use crate::targets::languages::{Allocated, Selected};
use crate::targets::terminals::Physical;
use problem::Problem;

#[derive(Default)]
pub struct AllocateRegisters {
    problem: Problem,
    /// The allocator's working memory, and its `output` for the current function.
    allocator: Ctx,
    /// The number of the current instruction or exit, and of the edits that are done.
    step: usize,
    edits: usize,
}

/// A pass holds nothing from one run to the next.
impl Clone for AllocateRegisters {
    fn clone(&self) -> AllocateRegisters {
        AllocateRegisters::default()
    }
}

/// Puts each value in a register of the processor, or in a slot when there are too few.
#[pass(Selected => Allocated)]
impl AllocateRegisters {
    fn program(&mut self, program: Program) -> Result<Program> {
        self.problem.target = Target::of(&program.target)?;
        self.walk_program(program)
    }

    fn function(&mut self, function: Function) -> Result<Function> {
        self.problem.run(function.clone())?;
        let Function(convention, name, blocks) = function;
        if self.problem.values.len() > VReg::MAX {
            fail!(
                "`{name}` is too large for the register allocator; split it into smaller definitions"
            );
        }
        let registers = self.registers();
        if let Err(error) = regalloc2::run_with_ctx(
            &self.problem,
            &registers,
            &Default::default(),
            &mut self.allocator,
        ) {
            fail!("cannot allocate registers for `{name}`: {error}");
        }
        (self.step, self.edits) = (0, 0);
        let saves = if convention == Convention::Aside {
            self.changed_registers()
        } else {
            Vec::new()
        };
        let slots = self.allocator.output.num_spillslots as u32;
        Ok(Function(
            convention,
            name,
            slots,
            saves,
            self.each_block(&blocks),
        ))
    }

    fn block(&mut self, block: Block) -> Block {
        match block {
            Block(heat, name, _, rec!(mut body), exit) => {
                body.extend(exit.span().enter(|| self.copies()));
                let exit = self.exit(exit);
                self.step += 1;
                Block(heat, name, body, exit)
            }
        }
    }

    fn instruction(&mut self, instruction: Instruction) -> Vec<Instruction> {
        let mut code = self.copies();
        match instruction {
            Run(rec!(operation)) => code.push(Run(operation)),
            Bundle(rec!(operations), ..) => code.extend(operations.into_iter().map(Run)),
            Call(convention, rec!(before), rec!(call), _) => {
                code.extend(before.into_iter().map(Run).chain([Call(convention, call)]));
            }
            OwnFrame(rec!(x)) => code.push(OwnFrame(x)),
            Receive(_) | Copy(..) => {}
        }
        self.step += 1;
        code
    }

    fn exit(&mut self, exit: Exit) -> Exit {
        match exit {
            Goto(block, _) => Goto(block),
            Leave(rec!(operation), _) => Leave(operation),
        }
    }

    fn register(&mut self, register: Register) -> Register {
        match register {
            Read(x) => self.granted(|wish| wish == Wish::reg_use(self.problem.values[&x])),
            Hold(x) => self.granted(|wish| wish == Wish::reg_use_at_end(self.problem.values[&x])),
            Write(x) | Update(_, x) => self.granted(|wish| wish.vreg() == self.problem.values[&x]),
            Same => self.granted(|wish| wish.kind() == OperandKind::Def),
        }
    }

    /// The register for one of the current step's wishes.
    fn granted(&self, is_meant: impl Fn(Wish) -> bool) -> Allocated::Register {
        let step = Inst::new(self.step);
        let mut pairs = self
            .problem
            .inst_operands(step)
            .iter()
            .zip(self.allocator.output.inst_allocs(step));
        let place = pairs
            .find(|pair| is_meant(*pair.0))
            .and_then(|pair| self.physical(*pair.1));
        Exact(place.expect("the step asked for a register"))
    }

    /// Those that come between the step before and the current one.
    fn copies(&mut self) -> Vec<Allocated::Instruction> {
        let (pending, here) = (
            &self.allocator.output.edits[self.edits..],
            ProgPoint::before(Inst::new(self.step)),
        );
        let slot = |place: Allocation| place.index() as u32;
        let due = pending.iter().take_while(|edit| edit.0 <= here);
        let copies = Vec::from_iter(due.map(|&(_, Edit::Move { from, to })| {
            match (self.physical(to), self.physical(from)) {
                (Some(to), Some(from)) => Move(to, from),
                (Some(to), None) => Reload(to, slot(from)),
                (None, from) => Spill(
                    slot(to),
                    from.expect("a copy between slots goes through a register"),
                ),
            }
        }));
        self.edits += copies.len();
        copies
    }
}

impl AllocateRegisters {
    fn registers(&self) -> MachineEnv {
        let (all, none) = (
            self.problem.numbers(self.problem.target.0.allocated),
            PRegSet::empty(),
        );
        MachineEnv {
            preferred_regs_by_class: [all, none, none],
            non_preferred_regs_by_class: [none; 3],
            scratch_by_class: [None; 3],
            fixed_stack_slots: Vec::new(),
        }
    }

    fn physical(&self, place: Allocation) -> Option<Physical> {
        Some(self.problem.target.0.registers[place.as_reg()?.hw_enc()])
    }

    fn changed_registers(&self) -> Vec<Physical> {
        let output = &self.allocator.output;
        let moved = output.edits.iter().map(|(_, Edit::Move { to, .. })| to);
        let mut changed: PRegSet = output
            .allocs
            .iter()
            .chain(moved)
            .filter_map(|each| each.as_reg())
            .collect();
        self.problem
            .steps
            .iter()
            .for_each(|step| changed.union_from(step.clobbers));
        changed
            .into_iter()
            .filter_map(|each| self.physical(Allocation::reg(each)))
            .collect()
    }
}
