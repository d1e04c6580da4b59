//! What each instruction of a function asks of the registers, as `regalloc2` takes it.
//!
//! ```text
//! x        a use, in any register           ->x      a definition, in any register
//! held x   a use that lasts to the end      y->x     a use, and a definition in the same register
//! x in r   a use in r                       r->x     a definition in r
//! ```

use std::ops::Range;

use pass_macros::analysis::Graph;
use pass_macros::prelude::*;
use regalloc2::{Inst, InstRange, Operand as Wish, PReg, PRegSet, RegClass, VReg};
use rustc_hash::FxHashMap;

use crate::Target;
use crate::machine::{Convention, Heat};
use crate::targets::languages::Selected;
use crate::targets::terminals::Physical;

#[derive(Clone, Default)]
pub struct Problem {
    pub target: Target,
    pub values: FxHashMap<Name, VReg>,
    blocks: Vec<Vertex>,
    /// One for each instruction and exit, in order.
    pub steps: Vec<Step>,
    wishes: Vec<Wish>,
}

#[derive(Clone)]
struct Vertex {
    heat: Heat,
    params: Vec<VReg>,
    /// What its `goto` passes on.
    args: Vec<VReg>,
    steps: Range<usize>,
    successors: Vec<regalloc2::Block>,
    predecessors: Vec<regalloc2::Block>,
}

#[derive(Clone)]
pub struct Step {
    wishes: Range<usize>,
    pub clobbers: PRegSet,
    /// For an exit, whether it leads to a block.
    stays: Option<bool>,
}

#[pass(Selected => _, start = Function)]
impl Problem {
    fn function(&mut self, function: Function) {
        self.values.clear();
        self.blocks.clear();
        self.steps.clear();
        self.wishes.clear();
        self.each_block(&function.blocks);
        let graph = Graph::of_blocks(&function.blocks);
        let numbered =
            |blocks: &[usize]| blocks.iter().copied().map(regalloc2::Block::new).collect();
        for (index, vertex) in self.blocks.iter_mut().enumerate() {
            vertex.successors = numbered(&graph.successors[index]);
            vertex.predecessors = numbered(&graph.predecessors[index]);
        }
    }

    fn block(&mut self, block: Block) {
        let first = self.steps.len();
        self.each_instruction(&block.body);
        self.walk_exit(block.exit.clone());
        self.end_step(PRegSet::empty(), Some(!matches!(block.exit, Leave(..))));
        let args = if let Goto(_, args) = block.exit {
            args
        } else {
            Vec::new()
        };
        let [params, args] =
            [&block.params, &args].map(|names| names.iter().map(|&x| self.value(x)).collect());
        let (steps, successors, predecessors) = (first..self.steps.len(), Vec::new(), Vec::new());
        self.blocks.push(Vertex {
            heat: block.heat,
            params,
            args,
            steps,
            successors,
            predecessors,
        });
    }

    fn instruction(&mut self, instruction: Instruction) {
        self.walk_instruction(instruction.clone());
        let mut clobbers = PRegSet::empty();
        match instruction {
            Copy(x, from) => self.register(Selected::Update(from, x)),
            Bundle(_, _, changed) => clobbers = self.numbers(&changed),
            // The register of a result is defined, and so not clobbered.
            Call(Convention::Usual, _, _, fixed) => {
                clobbers = self.numbers(self.target.0.allocated);
                for each in fixed {
                    if let Out(register, _) = each {
                        clobbers.remove(self.number(register));
                    }
                }
            }
            _ => {}
        }
        self.end_step(clobbers, None);
    }

    fn register(&mut self, register: Register) {
        match register {
            Read(x) => _ = self.wish(x, Wish::reg_use),
            Hold(x) => _ = self.wish(x, Wish::reg_use_at_end),
            Write(x) => _ = self.wish(x, Wish::reg_def),
            Update(old, x) => {
                let position = self.wish(old, Wish::reg_use);
                self.wish(x, |x| Wish::reg_reuse_def(x, position));
            }
        }
    }

    fn fixed(&mut self, fixed: Fixed) {
        let (In(x, register) | Out(register, x)) = fixed;
        let wish = if matches!(fixed, In(..)) {
            Wish::reg_fixed_use
        } else {
            Wish::reg_fixed_def
        };
        let register = self.number(register);
        self.wish(x, |x| wish(x, register));
    }
}

impl Problem {
    /// Adds a wish to the current step, unless it has that one. Gives its position there.
    fn wish(&mut self, x: Name, wish: impl FnOnce(VReg) -> Wish) -> usize {
        let (wish, first) = (wish(self.value(x)), self.first_wish());
        let known = self.wishes[first..].iter().position(|&each| each == wish);
        known.unwrap_or_else(|| {
            self.wishes.push(wish);
            self.wishes.len() - 1 - first
        })
    }

    fn first_wish(&self) -> usize {
        self.steps.last().map_or(0, |step| step.wishes.end)
    }

    fn end_step(&mut self, clobbers: PRegSet, stays: Option<bool>) {
        let wishes = self.first_wish()..self.wishes.len();
        self.steps.push(Step {
            wishes,
            clobbers,
            stays,
        });
    }

    /// Too many share the last number. The pass then reports an error.
    fn value(&mut self, x: Name) -> VReg {
        let next = VReg::new(self.values.len().min(VReg::MAX), RegClass::Int);
        *self.values.entry(x).or_insert(next)
    }

    fn number(&self, register: Physical) -> PReg {
        let number = self
            .target
            .0
            .registers
            .iter()
            .position(|&each| each == register);
        PReg::new(number.unwrap_or_default(), RegClass::Int)
    }

    pub fn numbers(&self, registers: &[Physical]) -> PRegSet {
        registers.iter().map(|&each| self.number(each)).collect()
    }
}

impl regalloc2::Function for Problem {
    fn num_insts(&self) -> usize {
        self.steps.len()
    }

    fn num_blocks(&self) -> usize {
        self.blocks.len()
    }

    fn entry_block(&self) -> regalloc2::Block {
        regalloc2::Block::new(0)
    }

    fn block_insns(&self, block: regalloc2::Block) -> InstRange {
        let range = &self.blocks[block.index()].steps;
        InstRange::new(Inst::new(range.start), Inst::new(range.end))
    }

    fn block_succs(&self, block: regalloc2::Block) -> &[regalloc2::Block] {
        &self.blocks[block.index()].successors
    }

    fn block_preds(&self, block: regalloc2::Block) -> &[regalloc2::Block] {
        &self.blocks[block.index()].predecessors
    }

    fn block_params(&self, block: regalloc2::Block) -> &[VReg] {
        &self.blocks[block.index()].params
    }

    fn is_block_cold(&self, block: regalloc2::Block) -> bool {
        self.blocks[block.index()].heat == Heat::Cold
    }

    fn is_ret(&self, step: Inst) -> bool {
        self.steps[step.index()].stays == Some(false)
    }

    fn is_branch(&self, step: Inst) -> bool {
        self.steps[step.index()].stays == Some(true)
    }

    fn branch_blockparams(&self, block: regalloc2::Block, _: Inst, _: usize) -> &[VReg] {
        &self.blocks[block.index()].args
    }

    fn inst_operands(&self, step: Inst) -> &[Wish] {
        &self.wishes[self.steps[step.index()].wishes.clone()]
    }

    fn inst_clobbers(&self, step: Inst) -> PRegSet {
        self.steps[step.index()].clobbers
    }

    fn num_vregs(&self) -> usize {
        self.values.len()
    }

    fn spillslot_size(&self, _: RegClass) -> usize {
        1
    }
}
