//! Calls, and going to a frame that is not the newest.
//!
//! To unwind, a function puts its values and the code to go on with in memory, names the frame that
//! it wants, and returns. After a call that may unwind, each function looks whether a frame is
//! wanted. If it is not one of its own, it releases what it holds and returns too; if it is, it
//! calls that code. Every call thus meets its return, and the processor's prediction stays right.

use pass_macros::prelude::*;
use rustc_hash::FxHashSet;

use super::BuildBlocks;
use crate::lower::languages::{Blocks, Counted, Unwinding};
use crate::machine::{Arithmetic, Condition, Form, Heat, Width, address, global};
use crate::runtime::{SHAPES, UNWIND_CODE, UNWIND_TARGET, UNWIND_VALUES, words};

/// No frame has this label, so it unwinds them all.
const BOTTOM: i64 = 1;

/// A label is a function's place on the stack, which has 36 bits, and then the number of one of its frames.
const NUMBER_BITS: i64 = 27;

#[derive(Clone)]
pub struct FrameBlocks {
    /// Each clause's tag, block and number of parameters.
    clauses: Vec<(Symbol, Name, usize)>,
    holds: Vec<Name>,
    /// The block at which unwinding stops for it, once one is needed.
    landing: Option<Name>,
}

#[matching(Counted => Blocks)]
impl BuildBlocks {
    /// Gives the block for each clause.
    pub(super) fn add_frame(&mut self, k: Name, holds: Vec<Name>, clauses: &[Clause]) -> Vec<Name> {
        let blocks: Vec<Name> = clauses
            .iter()
            .map(|clause| Name::fresh(clause.tag))
            .collect();
        let clauses = clauses
            .iter()
            .zip(&blocks)
            .map(|(clause, &block)| (clause.tag, block, clause.params.len()));
        self.frames.insert(
            k,
            FrameBlocks {
                clauses: clauses.collect(),
                holds,
                landing: None,
            },
        );
        blocks
    }

    fn frame(&self, k: Name) -> Result<&FrameBlocks> {
        let no_frame = || Diagnostic::new(format!("`{k}` is not a frame"));
        self.frames.get(&k).ok_or_else(no_frame)
    }

    pub(super) fn clause_block(&self, k: Name, tag: Symbol) -> Result<Name> {
        match self.frame(k)?.clauses.iter().find(|clause| clause.0 == tag) {
            Some(&(_, block, _)) => Ok(block),
            None => fail!("`{k}` has no clause for `{tag}`"),
        }
    }

    pub(super) fn call(
        &mut self,
        callee: &Callee,
        args: &[Argument],
        holds: &[Name],
        k: Name,
        unwinding: Unwinding,
    ) -> Result<()> {
        // The frames that the callee can reach. A label names one by its place here.
        let mut reachable = vec![k];
        for arg in args {
            if let LabelOf(frame) = arg
                && !reachable.contains(&frame)
            {
                reachable.push(frame);
            }
        }
        let (callee, args) = self.callee_and_arguments(callee, args, &reachable)?;
        self.call_to(&reachable, callee, args, holds, unwinding)
    }

    /// Calls, and goes to the clause of the first frame that the results choose.
    fn call_to(
        &mut self,
        reachable: &[Name],
        callee: Blocks::Operand,
        args: Vec<Blocks::Operand>,
        holds: &[Name],
        unwinding: Unwinding,
    ) -> Result<()> {
        let frame = self.frame(reachable[0])?.clone();
        let widest = frame.clauses.iter().map(|clause| clause.2).max();
        let choice = (frame.clauses.len() > 1).then(|| Name::fresh("choice"));
        let results: Vec<Name> = (0..widest.unwrap_or(0))
            .map(|_| Name::fresh("result"))
            .collect();
        self.code.emit(Call(
            choice.into_iter().chain(results.clone()),
            callee,
            args,
        ));
        if unwinding == Unwinding::Maybe {
            self.catch(reachable, holds)?;
        }
        self.release_all_but(holds, &frame.holds)?;

        let edges = frame.clauses.iter().map(|clause| clause.1.refresh());
        let (edges, heat): (Vec<(i64, Name)>, _) = ((0..).zip(edges).collect(), self.code.heat);
        self.code
            .dispatch(choice.map_or(Constant(0), Value), &edges);
        for ((_, edge), (_, block, count)) in edges.into_iter().zip(frame.clauses) {
            self.code.begin(edge, Vec::new(), heat);
            self.code
                .end(Goto(block, results[..count].iter().copied().map(Value)));
        }
        Ok(())
    }

    pub(super) fn callee_and_arguments(
        &mut self,
        callee: &Callee,
        args: &[Argument],
        reachable: &[Name],
    ) -> Result<(Operand, Vec<Operand>)> {
        let mut args = self.arguments(args, reachable)?;
        match callee {
            Known(f) => Ok((Address(f), args)),
            Method(_, position) if position >= 1 << 24 => {
                fail!("no closure has {position} methods")
            }
            Method(closure, position) => {
                let closure = args.insert_mut(0, self.operand(closure)).clone();
                let shape = self.code.load(Width::Half, Place(closure, None, 0));
                let method = Place(address(SHAPES), Some(shape), words(1 + position));
                Ok((Value(self.code.load(Width::Word, method)), args))
            }
        }
    }

    pub(super) fn arguments(
        &mut self,
        args: &[Argument],
        reachable: &[Name],
    ) -> Result<Vec<Operand>> {
        let argument = |arg: &Counted::Argument| match arg {
            Given(value) => Ok(self.operand(value)),
            LabelOfCaller => Ok(self.label(CallerFrame, 0)),
            LabelOf(k) => match reachable.iter().position(|&frame| frame == k) {
                Some(number) => Ok(self.label(OwnFrame, number)),
                None => fail!("a jump ends the frame `{k}`, so it cannot pass its label"),
            },
        };
        args.iter().map(argument).collect()
    }

    fn label(&mut self, function: fn(Name) -> Instruction, number: usize) -> Operand {
        let place = self.code.define("frame", function);
        let shifted = self
            .code
            .compute(Arithmetic::Shl, Value(place), Constant(NUMBER_BITS));
        Value(
            self.code
                .compute(Arithmetic::Add, Value(shifted), Constant(number as i64)),
        )
    }

    pub(super) fn start_unwinding(
        &mut self,
        label: Option<Blocks::Operand>,
        code: Label,
        values: Vec<Blocks::Operand>,
    ) -> Exit {
        self.most_unwound = self.most_unwound.max(values.len());
        for (index, value) in values.into_iter().enumerate() {
            self.code.emit(Store(
                Width::Word,
                global(UNWIND_VALUES, words(index)),
                value,
            ));
        }
        self.code
            .emit(Store(Width::Word, global(UNWIND_CODE, 0), Address(code)));
        self.code.emit(Store(
            Width::Word,
            global(UNWIND_TARGET, 0),
            label.unwrap_or(Constant(BOTTOM)),
        ));
        Return([])
    }

    /// Follows a call that may unwind, and goes on where it has returned as usual.
    fn catch(&mut self, reachable: &[Name], holds: &[Name]) -> Result<()> {
        let (heat, wanted) = (
            self.code.heat,
            self.code.load(Width::Word, global(UNWIND_TARGET, 0)),
        );
        let [returned, unwinding] = self.code.branch(Condition::Eq, Value(wanted), Constant(0));
        let mut new_landings = Vec::new();
        self.code.begin(unwinding, Vec::new(), Heat::Cold);
        for (number, &k) in reachable.iter().enumerate() {
            let ([caught, others], frame) = (
                ["caught", "others"].map(Name::fresh),
                self.frame(k)?.clone(),
            );
            let label = self.label(OwnFrame, number);
            self.code
                .end(Branch(Condition::Eq, Value(wanted), label, caught, others));
            self.code.begin(caught, Vec::new(), Heat::Cold);
            self.release_all_but(holds, &frame.holds)?;
            let landing = frame
                .landing
                .unwrap_or_else(|| new_landings.push_mut((k, Name::fresh("landing"))).1);
            self.frames.insert(
                k,
                FrameBlocks {
                    landing: Some(landing),
                    ..frame
                },
            );
            self.code.end(Goto(landing, []));
            self.code.begin(others, Vec::new(), Heat::Cold);
        }
        self.release_all_but(holds, &[])?;
        self.code.end(Return([]));
        for (k, landing) in new_landings {
            self.code.begin(landing, Vec::new(), Heat::Cold);
            self.code
                .emit(Store(Width::Word, global(UNWIND_TARGET, 0), Constant(0)));
            let (code, holds) = (
                self.code.load(Width::Word, global(UNWIND_CODE, 0)),
                self.frame(k)?.holds.clone(),
            );
            self.call_to(&[k], Value(code), Vec::new(), &holds, Unwinding::Maybe)?;
        }
        self.code.begin(returned, Vec::new(), heat);
        Ok(())
    }

    fn release_all_but(&mut self, held: &[Name], kept: &[Name]) -> Result<()> {
        let kept: FxHashSet<&Name> = kept.iter().collect();
        for &x in held.iter().filter(|x| !kept.contains(x)) {
            let (form, free) = self.reference(x)?;
            self.code.emit(Release(form, Value(x), free));
        }
        Ok(())
    }

    /// Its form, and the function that frees its cell.
    pub(super) fn reference(&self, x: Name) -> Result<(Form, Label)> {
        match self.kinds.get(&x) {
            Some(Blocks::Reference(form, free)) => Ok((form, free)),
            _ => fail!("`{x}` is not a reference"),
        }
    }
}
