//! Builds the blocks of one function, in the order in which they are written.

use pass_macros::Name;

use super::Machine::*;
use super::{Arithmetic, Condition, Heat, Width};

/// Up to this many targets, a chain of tests is quicker than a table.
const LONGEST_CHAIN: usize = 4;

#[derive(Clone)]
pub struct Builder {
    finished: Vec<Block>,
    name: Name,
    params: Vec<Name>,
    body: Vec<Instruction>,
    pub heat: Heat,
}

impl Default for Builder {
    fn default() -> Builder {
        let name = Name::fresh("start");
        Builder {
            finished: Vec::new(),
            name,
            params: Vec::new(),
            body: Vec::new(),
            heat: Heat::Hot,
        }
    }
}

impl Builder {
    /// The blocks that do what `block` does, with each instruction built by `build`.
    pub fn rewrite(block: &Block, mut build: impl FnMut(&mut Builder, &Instruction)) -> Vec<Block> {
        let mut code = Builder::default();
        code.begin(block.name, block.params.clone(), block.heat);
        for instruction in &block.body {
            instruction.span().enter(|| build(&mut code, instruction));
        }
        code.end(block.exit.clone());
        code.into_blocks()
    }

    pub fn into_blocks(self) -> Vec<Block> {
        self.finished
    }

    pub fn emit(&mut self, instruction: Instruction) {
        self.body.push(instruction);
    }

    /// Ends the current block. The next call is to [`begin`](Self::begin).
    pub fn end(&mut self, exit: Exit) {
        self.finished.push(Block(
            self.heat,
            self.name,
            self.params.drain(..),
            self.body.drain(..),
            exit,
        ));
    }

    pub fn begin(&mut self, name: Name, params: Vec<Name>, heat: Heat) {
        (self.name, self.params, self.heat) = (name, params, heat);
    }

    /// Ends the current block with a branch, and gives its two targets.
    pub fn branch(&mut self, test: Condition, left: Operand, right: Operand) -> [Name; 2] {
        let [yes, no] = [Name::fresh("yes"), Name::fresh("no")];
        self.end(Branch(test, left, right, yes, no));
        [yes, no]
    }

    /// Branches, builds both sides, and goes on where they meet, with the value that each gave.
    /// `rare` says whether `yes` is cold.
    pub fn choose(
        &mut self,
        (test, left, right): (Condition, Operand, Operand),
        rare: Heat,
        yes: impl FnOnce(&mut Builder) -> Option<Operand>,
        no: impl FnOnce(&mut Builder) -> Option<Operand>,
    ) -> Option<Name> {
        let (heat, join) = (self.heat, Name::fresh("join"));
        let blocks = self.branch(test, left, right);
        self.begin(blocks[0], Vec::new(), heat.max(rare));
        let value = yes(self);
        self.end(Goto(join, value));
        self.begin(blocks[1], Vec::new(), heat);
        let value = no(self);
        let result = value.as_ref().map(|_| Name::fresh("x"));
        self.end(Goto(join, value));
        self.begin(join, Vec::from_iter(result), heat);
        result
    }

    /// Ends the current block with a jump to the target whose key `value` has.
    pub fn dispatch(&mut self, value: Operand, targets: &[(i64, Name)]) {
        let mut targets = targets.to_vec();
        targets.sort_by_key(|target| target.0);
        pass_macros::with_stack(|| self.dispatch_in_order(value, &targets));
    }

    fn dispatch_in_order(&mut self, value: Operand, targets: &[(i64, Name)]) {
        let mut steps = targets.windows(2).map(|pair| pair[1].0.abs_diff(pair[0].0));
        let step = steps
            .next()
            .filter(|&step| step.is_power_of_two() && steps.all(|other| other == step));
        let runs: Vec<_> = targets.chunk_by(|a, b| a.1 == b.1).collect();
        match runs[..] {
            [] => self.end(Unreachable()),
            [only] => self.end(Goto(only[0].1, [])),
            _ if let Some(step) = step.filter(|_| runs.len() > LONGEST_CHAIN) => {
                let distance = self.compute(Arithmetic::Sub, value, Constant(targets[0].0));
                let index = self.compute(
                    Arithmetic::Shr,
                    Value(distance),
                    Constant(step.ilog2().into()),
                );
                self.end(Table(Value(index), targets.iter().map(|target| target.1)));
            }
            [run, ..] => {
                let (key, first) = run[run.len() - 1];
                let test = match run.len() {
                    1 => Condition::Eq,
                    _ => Condition::Le,
                };
                let branch = |other| Branch(test, value.clone(), Constant(key), first, other);
                if let [_, last] = runs[..] {
                    return self.end(branch(last[0].1));
                }
                let others = Name::fresh("others");
                self.end(branch(others));
                self.begin(others, Vec::new(), self.heat);
                self.dispatch(value, &targets[run.len()..]);
            }
        }
    }

    pub fn dispatch_on_shape(&mut self, cell: Operand, shapes: &[(i64, Name)]) {
        let shape = match shapes.windows(2).all(|pair| pair[0].1 == pair[1].1) {
            true => Constant(0),
            false => Value(self.load(Width::Half, Place(cell, None, 0))),
        };
        self.dispatch(shape, shapes);
    }

    pub fn compute(&mut self, op: Arithmetic, left: Operand, right: Operand) -> Name {
        self.define("x", |x| Compute(x, op, left, right))
    }

    pub fn load(&mut self, width: Width, place: Place) -> Name {
        self.define("x", |x| Load(x, width, place))
    }

    pub fn define(&mut self, text: &str, instruction: impl FnOnce(Name) -> Instruction) -> Name {
        let x = Name::fresh(text);
        self.emit(instruction(x));
        x
    }
}
