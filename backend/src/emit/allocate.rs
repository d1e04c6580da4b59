//! Shows a selected function to `regalloc2`.

use pass_macros::{Diagnostic, Result};
use regalloc2::{
    Block, Ctx, Inst, InstRange, MachineEnv, Operand, Output, PRegSet, RegClass, RegallocOptions,
    VReg,
};

use super::isa::Isa;
use super::selection::{Flow, Selected};
use crate::machine::Heat;

/// Keeps its working memory from one function to the next.
pub struct Allocator {
    registers: MachineEnv,
    memory: Ctx,
}

impl Allocator {
    pub fn new(isa: &Isa) -> Allocator {
        let (all, none) = (isa.registers.iter().copied().collect(), PRegSet::empty());
        let registers = MachineEnv {
            preferred_regs_by_class: [all, none, none],
            non_preferred_regs_by_class: [none; 3],
            scratch_by_class: [None; 3],
            fixed_stack_slots: Vec::new(),
        };
        Allocator {
            registers,
            memory: Ctx::default(),
        }
    }

    pub fn run(&mut self, function: &Selected) -> Result<&Output> {
        let (options, symbol) = (RegallocOptions::default(), &function.symbol);
        regalloc2::run_with_ctx(function, &self.registers, &options, &mut self.memory).map_err(
            |error| Diagnostic::new(format!("cannot allocate registers for `{symbol}`: {error}")),
        )
    }
}

impl regalloc2::Function for Selected {
    fn num_insts(&self) -> usize {
        self.templates.len()
    }

    fn num_blocks(&self) -> usize {
        self.blocks.len()
    }

    fn entry_block(&self) -> Block {
        Block::new(0)
    }

    fn block_insns(&self, block: Block) -> InstRange {
        let range = &self.blocks[block.index()].templates;
        InstRange::new(Inst::new(range.start), Inst::new(range.end))
    }

    fn block_succs(&self, block: Block) -> &[Block] {
        &self.blocks[block.index()].successors
    }

    fn block_preds(&self, block: Block) -> &[Block] {
        &self.blocks[block.index()].predecessors
    }

    fn block_params(&self, block: Block) -> &[VReg] {
        &self.blocks[block.index()].params
    }

    fn is_block_cold(&self, block: Block) -> bool {
        self.blocks[block.index()].heat == Heat::Cold
    }

    fn is_ret(&self, instruction: Inst) -> bool {
        matches!(self.templates[instruction.index()].flow, Flow::Leave)
    }

    fn is_branch(&self, instruction: Inst) -> bool {
        !matches!(
            self.templates[instruction.index()].flow,
            Flow::Next | Flow::Leave
        )
    }

    fn branch_blockparams(&self, _: Block, instruction: Inst, _: usize) -> &[VReg] {
        match &self.templates[instruction.index()].flow {
            Flow::Goto(args) => args,
            _ => &[],
        }
    }

    fn inst_operands(&self, instruction: Inst) -> &[Operand] {
        &self.templates[instruction.index()].operands
    }

    fn inst_clobbers(&self, instruction: Inst) -> PRegSet {
        self.templates[instruction.index()].clobbers
    }

    fn num_vregs(&self) -> usize {
        self.registers
    }

    fn spillslot_size(&self, _: RegClass) -> usize {
        1
    }
}
