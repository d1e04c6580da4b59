//! Runs `main` on either machine, and prints its value field by field.
//!
//! The machines substitute, and keep types and coercions. So each state reads back as a term,
//! which `step` shows and `--verify-steps` checks.

mod direct;
mod heap;
mod push;
mod sequent;

use pass_macros_core::prelude::*;
use pass_macros_core::{Node, Steps};

use super::check::{Style, verify_state};
use super::either::Either;
use super::type_arguments;
use crate::conventions::is_main_name;
pub use direct::Direct;
use heap::Heap;
pub use sequent::Sequent;

/// How many frames and live cells a run may have together.
const LARGEST: usize = 3_000_000;
/// Under polymorphic recursion, each call may double the size of the types.
const MOST_VERIFIED: usize = 100_000;
const FIRST_COLLECTION: usize = 10_000;

pub trait Machine {
    const STYLE: Style;
    type Redex: Node;

    fn start(term: Either::Term) -> Self;
    /// The value that it has reached, without any cast.
    fn result(&self) -> Option<Either::Term>;
    /// Gives the name of the rule.
    fn step(&mut self, heap: &mut Heap) -> Result<&'static str, Halt>;
    fn depth(&self) -> usize;
    fn read_back(&self, ty: &Either::Type, heap: &Heap) -> ReadBack<Self::Redex>;
}

pub struct ReadBack<Redex> {
    term: Either::Term,
    /// The thunks that are being evaluated, as far as they have got.
    running: Vec<Either::Binding>,
    redex: Redex,
}

pub fn run<M: Machine>(program: &Either::Program, run: &mut Run<'_>) -> Result<u8, Halt> {
    let mut evaluation = Evaluation::<M>::new(program, run)?;
    loop {
        let rule = evaluation.next()?;
        run.allocate(std::mem::take(&mut evaluation.heap.allocations));
        if !evaluation.output.is_empty() {
            run.print(std::mem::take(&mut evaluation.output))?;
        }
        match rule {
            Some(_) => run.step()?,
            None => return run.print("\n").map(|()| 0),
        }
    }
}

pub fn trace<M: Machine>(
    program: &Either::Program,
    steps: &mut Steps<'_, '_>,
) -> Result<String, Halt> {
    let mut evaluation = Evaluation::<M>::new(program, steps.run())?;
    loop {
        let (state, redex) = evaluation.state();
        let Some(rule) = evaluation.next().transpose() else {
            return steps.last(&state).map(|()| evaluation.output);
        };
        steps.state(&state, &redex)?;
        steps.rule(rule?)?;
    }
}

struct Evaluation<M> {
    heap: Heap,
    machine: M,
    /// That of the machine's term.
    ty: Either::Type,
    /// What is to be printed after it, last first.
    pending: Vec<Pending>,
    is_field: bool,
    output: String,
    next_collection: usize,
    verifies: bool,
}

enum Pending {
    Text(&'static str),
    Field(Either::Term, Either::Type),
}

#[matching(Either)]
impl<M: Machine> Evaluation<M> {
    fn new(program: &Program, run: &Run<'_>) -> Result<Self, Halt> {
        let shares = match run.option("strategy") {
            None | Some("by-need") => true,
            Some("by-name") => false,
            Some(other) => {
                return Err(Halt::Usage(format!(
                    "this language is lazy, so its strategy is by-need or by-name, not {other}"
                )));
            }
        };
        if !run.args().is_empty() {
            return Err(Halt::Usage("`main` takes no arguments".to_string()));
        }
        let main = program.items.iter().find_map(|item| match item {
            Def(Val(x, ty, term)) if is_main_name(x) => Some((term, ty)),
            _ => None,
        });
        let Some((term, ty)) = main else {
            fail!("there is no definition of `main`");
        };
        Ok(Evaluation {
            heap: Heap::new(program, M::STYLE, shares),
            machine: M::start(term),
            ty,
            pending: Vec::new(),
            is_field: false,
            output: String::new(),
            next_collection: FIRST_COLLECTION,
            verifies: run.option("verify-steps").is_some(),
        })
    }

    /// Takes a step and names its rule, unless the whole value is printed.
    fn next(&mut self) -> Result<Option<&'static str>, Halt> {
        let rule = match self.machine.result() {
            Some(value) if self.print(value.clone())? => return Ok(None),
            Some(_) => "print",
            None => self.machine.step(&mut self.heap)?,
        };
        if self.verifies {
            let (state, _) = self.state();
            if state.descendants::<Type>().nth(MOST_VERIFIED).is_some() {
                let message = format!(
                    "the state's types have over {MOST_VERIFIED} nodes, which is too many to verify"
                );
                return Err(Halt::Error(message));
            }
            verify_state(&state, &self.ty, &self.heap.context, M::STYLE).map_err(|error| {
                error.note(format!(
                    "this is in the machine's state after the rule `{rule}`"
                ))
            })?;
        }
        if self.heap.len() + self.machine.depth() > self.next_collection {
            self.collect()?;
        }
        Ok(Some(rule))
    }

    /// Prints up to the next field that needs the machine, and says whether there is none.
    fn print(&mut self, mut value: Term) -> Result<bool, Halt> {
        loop {
            self.print_head(&value)?;
            self.is_field = true;
            value = loop {
                match self.pending.pop() {
                    None => return Ok(true),
                    Some(Pending::Text(text)) => self.output += text,
                    Some(Pending::Field(field, _)) if matches!(field, Lit(_)) => break field,
                    Some(Pending::Field(field, ty)) => {
                        (self.machine, self.ty) = (M::start(field), ty);
                        return Ok(false);
                    }
                }
            };
        }
    }

    fn print_head(&mut self, value: &Term) -> Result<(), Halt> {
        let (text, fields) = match value {
            Lit(n) => (n.to_string(), Vec::new()),
            Ctor(tag, args) => {
                let types = type_arguments(&args);
                let fields = self.heap.context.signature(tag)?.fields_at(&types);
                let fields =
                    args[types.len()..]
                        .iter()
                        .zip(fields)
                        .filter_map(|(arg, ty)| match arg {
                            Term(field) => Some(Pending::Field(field, ty)),
                            _ => None,
                        });
                (tag.to_string(), fields.collect())
            }
            _ => ("<function>".to_string(), Vec::new()),
        };
        if self.is_field && (!fields.is_empty() || text.starts_with('-')) {
            self.output += "(";
            self.pending.push(Pending::Text(")"));
        }
        self.output += &text;
        self.pending.extend(
            fields
                .into_iter()
                .rev()
                .flat_map(|field| [field, Pending::Text(" ")]),
        );
        Ok(())
    }

    fn state(&self) -> (State, M::Redex) {
        let ReadBack {
            term,
            running,
            redex,
        } = self.machine.read_back(&self.ty, &self.heap);
        let heap = self.heap.shown(&term, running);
        (State(term, heap), redex)
    }

    fn collect(&mut self) -> Result<(), Halt> {
        let ReadBack { term, running, .. } = self.machine.read_back(&self.ty, &self.heap);
        let mut roots = running.binders();
        roots.extend((term, running).free_names().iter());
        for pending in &self.pending {
            if let Pending::Field(field, _) = pending {
                roots.extend(field.free_names().iter());
            }
        }
        self.heap.keep(roots);
        let size = self.heap.len() + self.machine.depth();
        self.next_collection =
            (2 * size + self.pending.len() + FIRST_COLLECTION).min(size + LARGEST / 2);
        match size > LARGEST {
            true => Err(Halt::Error(format!(
                "out of memory: the heap and the stack have over {LARGEST} entries"
            ))),
            false => Ok(()),
        }
    }
}
