//! Computes nothing twice on one path: copies and constants are propagated, common
//! subexpressions are shared, and a test whose outcome is known is not made again.
//!
//! ```text
//! x = v; s                     =   x = v; s with v for x
//! x = m + n                    =   x = the sum                 for constants, and so for each operation
//! x = a + b; …; y = a + b      =   x = a + b; …; y = x         if every path to y passes x
//! n + x,  n * x,  x - n        =   x + n,  x * n,  x + -n
//! x + 0,  x * 1                =   x
//! (x + m) + n                  =   x + (m + n)
//! x + m == n                   =   x == n - m
//! if t then a else b           =   goto a                      if t is constant, or every path here found it true
//! if @label & 1 then a else b  =   goto b                      since an address is even
//! table n [a₀, a₁, …]          =   goto aₙ
//! b(x): s                      =   b(x): s with v for x        if each goto gives it v or x
//! ```
//!
//! The call of a primitive without input or output counts as an operation.

use cutpass_languages::primitives::{Effect, Primitives};
use pass_macros::analysis::{Dominators, Flow};
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::Machine::{self, Operand};
use crate::machine::Arithmetic::{self, Add, Mul, Sub};
use crate::machine::Condition;
use crate::machine::linking::labels;

/// Value numbering.
#[derive(Clone, Default)]
pub struct NumberValues {
    equals: FxHashMap<Name, Operand>,
    /// The values that are another plus a constant.
    sums: FxHashMap<Name, (Name, i64)>,
    /// Each with the block from which on it holds.
    computed: FxHashMap<(Arithmetic, Operand, Operand), (Name, usize)>,
    tested: FxHashMap<(Condition, Operand, Operand), Vec<(bool, usize)>>,
    called: FxHashMap<(Label, Vec<Operand>), (Name, usize)>,
    primitives: Primitives,
    dominators: Dominators,
    here: usize,
}

/// Propagates copies and constants, shares common subexpressions, and folds known tests.
#[pass(Machine => Machine)]
impl NumberValues {
    fn program(&mut self, program: Program) -> Program {
        self.primitives = Primitives::beside(labels(&program));
        self.walk_program(program)
    }

    fn function(&mut self, function: Function) -> Function {
        let flow = Flow::of(&function.blocks);
        *self = NumberValues {
            dominators: flow.dominators(),
            primitives: std::mem::take(&mut self.primitives),
            ..NumberValues::default()
        };
        let mut blocks = Vec::new();
        for (index, block) in flow.blocks.iter().enumerate() {
            self.here = index;
            self.unchanging_parameters(&flow, index);
            let block = blocks.push_mut(self.block(block.clone()));
            if let Branch(test, left, right, ..) = block.exit {
                let outcomes = [true, false]
                    .into_iter()
                    .zip(flow.successors[index].iter().copied());
                let certain = outcomes.filter(|&(_, target)| flow.predecessors[target].len() == 1);
                self.tested
                    .entry((test, left, right))
                    .or_default()
                    .extend(certain);
            }
        }
        function.with_blocks(blocks)
    }

    /// A parameter that only ever gets one value, or itself, is that value.
    fn unchanging_parameters(&mut self, flow: &Flow<Block>, index: usize) {
        let incoming =
            flow.predecessors[index]
                .iter()
                .map(|&source| match flow.blocks[source].exit {
                    Goto(_, args) => args,
                    _ => Vec::new(),
                });
        let incoming: Vec<Vec<Operand>> = incoming.collect();
        for (position, &x) in flow.blocks[index].params.iter().enumerate() {
            let values: Vec<Operand> = incoming
                .iter()
                .map(|args| self.operand(args[position].clone()))
                .collect();
            let mut others = values
                .into_iter()
                .filter(|value| !matches!(value, Value(y) if y == x));
            if let Some(first) = others
                .next()
                .filter(|first| others.all(|other| other == *first))
            {
                self.equals.insert(x, first);
            }
        }
    }

    fn operand(&mut self, operand: Operand) -> Operand {
        match operand {
            Value(x) => self.equals.get(&x).cloned().unwrap_or(operand),
        }
    }

    fn place(&mut self, place: Place) -> Place {
        match place {
            Place(rec!(base), Some(index), offset) => match self.operand(Value(index)) {
                Value(same) => Place(base, Some(same), offset),
                _ => Place(base, Some(index), offset),
            },
        }
    }

    /// What is replaced stays as an assignment, since an index can only be a name.
    fn instruction(&mut self, instruction: Instruction) -> Instruction {
        match instruction {
            Assign(x, rec!(value)) => self.same(x, value),
            Compute(x, op, rec!(left), rec!(right)) => self.compute(x, op, left, right),
            Call([x], Address(p), rec!(args))
                if self
                    .primitives
                    .get(p)
                    .is_some_and(|p| p.effect() != Effect::InputOutput) =>
            {
                self.primitive(x, p, args)
            }
        }
    }

    /// One that may fail is shared too, since it has not failed the first time.
    fn primitive(&mut self, x: Name, p: Label, args: Vec<Operand>) -> Instruction {
        let constants = args
            .iter()
            .map(|arg| if let Constant(n) = arg { Some(n) } else { None });
        if let Some(n) = constants
            .collect::<Option<Vec<i64>>>()
            .and_then(|args| self.primitives.get(p)?.fold(&args))
        {
            return self.same(x, Constant(n));
        }
        match self.called.get(&(p, args.clone())) {
            Some(&(earlier, block)) if self.dominators.dominates(block, self.here) => {
                self.same(x, Value(earlier))
            }
            _ => {
                self.called.insert((p, args.clone()), (x, self.here));
                Call([x], Address(p), args)
            }
        }
    }

    fn same(&mut self, x: Name, value: Operand) -> Instruction {
        self.equals.insert(x, value.clone());
        Assign(x, value)
    }

    fn compute(&mut self, x: Name, op: Arithmetic, left: Operand, right: Operand) -> Instruction {
        match (op, left.clone(), right.clone()) {
            // Only a path that the divisor's test rules out leads here.
            (_, _, Constant(n)) if op.refuses(n) => self.same(x, Constant(0)),
            (_, Constant(m), Constant(n)) => self.same(x, Constant(op.apply(m, n).unwrap_or(0))),
            (Add | Mul, Constant(_), Value(_)) => self.compute(x, op, right, left),
            (Sub, _, Constant(n)) => self.compute(x, Add, left, Constant(n.wrapping_neg())),
            (Add, _, Constant(0)) | (Mul, _, Constant(1)) => self.same(x, left),
            (Add, Value(y), Constant(n)) if let Some(&(z, m)) = self.sums.get(&y) => {
                self.compute(x, Add, Value(z), Constant(m.wrapping_add(n)))
            }
            (Add, Value(y), Constant(n)) => {
                self.sums.insert(x, (y, n));
                self.once(x, op, left, right)
            }
            _ => self.once(x, op, left, right),
        }
    }

    /// The operation, unless every path to here has done it.
    fn once(&mut self, x: Name, op: Arithmetic, left: Operand, right: Operand) -> Instruction {
        let key = (op, left.clone(), right.clone());
        match self.computed.get(&key) {
            Some(&(earlier, block)) if self.dominators.dominates(block, self.here) => {
                self.same(x, Value(earlier))
            }
            _ => {
                self.computed.insert(key, (x, self.here));
                Compute(x, op, left, right)
            }
        }
    }

    fn exit(&mut self, exit: Exit) -> Exit {
        match exit {
            Branch(test, rec!(left), rec!(right), yes, no) => {
                let (test, left, right) = self.normal(test, left, right);
                match self.outcome(test, &left, &right) {
                    Some(holds) => Goto(if holds { yes } else { no }, []),
                    None => Branch(test, left, right, yes, no),
                }
            }
            Table(rec!(index), targets) => match index {
                Constant(n) => targets
                    .get(n as usize)
                    .map_or_else(Unreachable, |&target| Goto(target, [])),
                _ => Table(index, targets),
            },
        }
    }

    fn normal(
        &self,
        test: Condition,
        left: Operand,
        right: Operand,
    ) -> (Condition, Operand, Operand) {
        match (left.clone(), right.clone()) {
            (Constant(_), Value(_)) => self.normal(test.mirrored(), right, left),
            (Value(x), Constant(n)) if test == Condition::Eq || test == Condition::Ne => {
                match self.sums.get(&x) {
                    Some(&(y, m)) => (test, Value(y), Constant(n.wrapping_sub(m))),
                    None => (test, left, right),
                }
            }
            _ => (test, left, right),
        }
    }

    fn outcome(&self, test: Condition, left: &Operand, right: &Operand) -> Option<bool> {
        /// Older outcomes are not searched, to keep the time linear.
        const RECENT: usize = 16;
        match (left.clone(), right.clone()) {
            (Constant(m), Constant(n)) => Some(test.holds(m, n)),
            (Address(_), Constant(1)) if test == Condition::Overlaps => Some(false),
            _ => {
                let mut outcomes = self
                    .tested
                    .get(&(test, left.clone(), right.clone()))?
                    .iter()
                    .rev()
                    .take(RECENT);
                outcomes
                    .find(|&&(_, block)| self.dominators.dominates(block, self.here))
                    .map(|outcome| outcome.0)
            }
        }
    }
}
