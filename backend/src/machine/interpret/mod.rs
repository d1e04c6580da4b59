//! The machine IR's machine. It stands in for the parts of the runtime that make system
//! calls and runs the rest. A primitive on words runs by its meaning.
//! It gets stuck at a leak, a double release or a use after release.

mod load;
mod memory;

use std::rc::Rc;

use cutpass_languages::Output;
use cutpass_languages::primitives::{Datum, Primitive};
use pass_macros::prelude::*;

use super::linking::{RUNTIME, joined};
use super::{Form, Width, bodies};
use crate::{Machine, runtime};
use load::{CODE, Image, Routine, Slot, Step, Sum};
use memory::Memory;

const STACK_TOP: i64 = 1 << 36;
const MOST_SLOTS: usize = 1 << 29;
/// What a call gives for a result that was not returned.
const ARBITRARY: i64 = 0x0bad_0bad_0bad_0bad;

struct Frame {
    routine: Rc<Routine>,
    next: usize,
    base: usize,
}

struct Processor<'a> {
    image: Image<'a>,
    memory: Memory,
    /// Each is loaded when it is first called.
    routines: Vec<Option<Rc<Routine>>>,
    /// Each function's name, if this machine stands in for it.
    builtins: Vec<Option<&'static str>>,
    primitives: Vec<Primitive>,
    slots: Vec<i64>,
    callers: Vec<Frame>,
    /// The arguments or results that are on their way.
    passed: Vec<i64>,
}

pub fn machine(program: &Machine::Program, run: &mut Run<'_>) -> Result<u8, Halt> {
    let linked = joined(program, &RUNTIME);
    let primitives = bodies::callable(&linked);
    let (image, memory) = Image::load(&linked, &primitives)?;
    let builtin = |function: &Machine::Function| {
        let names = [
            runtime::PRINT,
            runtime::PRINT_BYTES,
            runtime::EXIT,
            runtime::FAIL,
        ]
        .into_iter();
        names
            .into_iter()
            .find(|&name| function.name == Label::new(name))
    };
    let mut processor = Processor {
        image,
        primitives,
        memory,
        routines: vec![None; linked.functions.len()],
        builtins: linked.functions.iter().map(builtin).collect(),
        slots: Vec::new(),
        callers: Vec::new(),
        passed: Vec::new(),
    };
    let mut frame = processor.start(run)?;
    loop {
        run.step()?;
        match processor.step(&mut frame, run) {
            Ok(None) => {}
            Ok(Some(status)) => return Ok(status),
            Err(Halt::Stuck(error)) => {
                let message = format!("{}, in `@{}`", error.message(), frame.routine.name);
                let span = frame.routine.spans.get(frame.next.wrapping_sub(1));
                let is_own = program
                    .functions
                    .iter()
                    .any(|own| own.name == frame.routine.name);
                return Err(Diagnostic::new(message)
                    .at(span.copied().filter(|_| is_own).unwrap_or(Span::NONE))
                    .into());
            }
            Err(halt) => return Err(halt),
        }
    }
}

impl Processor<'_> {
    fn global(&self, label: &str) -> Result<i64> {
        self.image.address(Label::new(label))
    }

    fn start(&mut self, run: &Run<'_>) -> Result<Frame, Halt> {
        let count = self
            .memory
            .load(self.global(runtime::ARGUMENT_COUNT)?, Width::Word)?;
        let args: Result<Vec<i64>, _> = run.args().iter().map(|arg| arg.parse()).collect();
        let Some(args) = args.ok().filter(|args| args.len() as i64 == count) else {
            let usage = self.memory.text(self.global(runtime::USAGE)?)?;
            return Err(Halt::Usage(format!("usage: main{}", usage.trim_end())));
        };
        for (arg, address) in args
            .into_iter()
            .zip((self.global(runtime::ARGUMENTS)?..).step_by(8))
        {
            self.memory.store(address, Width::Word, arg)?;
        }
        self.enter(self.number(self.global(runtime::RUN)?)?)
    }

    fn number(&self, address: i64) -> Result<usize> {
        match usize::try_from(address.wrapping_sub(CODE)) {
            Ok(number) if number < self.routines.len() + self.primitives.len() => Ok(number),
            _ => fail!("{address:#x} is called, but it is not a function"),
        }
    }

    fn enter(&mut self, number: usize) -> Result<Frame, Halt> {
        let routine = match &self.routines[number] {
            Some(routine) => routine.clone(),
            None => self.routines[number]
                .insert(Rc::new(self.image.routine(number)?))
                .clone(),
        };
        let base = self.slots.len();
        if base + 4 * self.callers.len() > MOST_SLOTS {
            return Err(Halt::Error("out of memory".to_string()));
        }
        self.slots.extend(&routine.frame);
        for (slot, &arg) in self.slots[base..].iter_mut().zip(&self.passed) {
            *slot = arg;
        }
        Ok(Frame {
            routine,
            next: 0,
            base,
        })
    }

    fn pass(&mut self, base: usize, slots: &[Slot]) {
        self.passed.clear();
        self.passed
            .extend(slots.iter().map(|slot| self.slots[base + slot]));
    }

    fn receive(&mut self, base: usize, slots: &[Slot]) {
        for (index, slot) in slots.iter().enumerate() {
            self.slots[base + slot] = self.passed.get(index).copied().unwrap_or(ARBITRARY);
        }
    }

    /// Gives the exit status, if this step ends the program.
    fn step(&mut self, frame: &mut Frame, run: &mut Run<'_>) -> Result<Option<u8>, Halt> {
        let (routine, base) = (frame.routine.clone(), frame.base);
        let Some(step) = routine.steps.get(frame.next) else {
            fail!("this function has no blocks")
        };
        frame.next += 1;
        let slots = &mut self.slots[base..];
        let sum = |&(first, second, offset): &Sum| {
            slots[first]
                .wrapping_add(slots[second])
                .wrapping_add(offset)
        };
        match step {
            &Step::Compute(x, op, left, right) => match op.apply(slots[left], slots[right]) {
                Some(result) => slots[x] = result,
                None => fail!("the divisor is {}", slots[right]),
            },
            &Step::Select(x, test, [left, right, yes, no]) => {
                slots[x] = slots[if test.holds(slots[left], slots[right]) {
                    yes
                } else {
                    no
                }];
            }
            Step::Load(x, width, place) => slots[*x] = self.memory.load(sum(place), *width)?,
            Step::Store(width, place, value) => {
                self.memory.store(sum(place), *width, slots[*value])?
            }
            Step::Increase(width, place, by) => {
                let old = self.memory.load(sum(place), *width)?;
                self.memory
                    .store(sum(place), *width, old.wrapping_add(*by))?;
            }
            &Step::Allocate(x, size) => slots[x] = self.memory.allocate(slots[size])?,
            &Step::Recycle(cell, size) => self.memory.recycle(slots[cell], slots[size])?,
            &(Step::Share(Form::CellOrTag, cell) | Step::Release(Form::CellOrTag, cell, _))
                if slots[cell] & 1 == 1 => {}
            Step::Nothing => {}
            &Step::Share(_, cell) => {
                let count = slots[cell].wrapping_add(runtime::COUNT_OFFSET.into());
                let others = self.memory.load(count, Width::Half)?;
                self.memory.store(count, Width::Half, others + 1)?;
            }
            &Step::Release(_, cell, free) => {
                let (count, free) = (
                    slots[cell].wrapping_add(runtime::COUNT_OFFSET.into()),
                    slots[free],
                );
                match self.memory.load(count, Width::Half)? {
                    0 => {
                        self.pass(base, &[cell]);
                        return self.call(self.number(free)?, frame, false, run);
                    }
                    others => self.memory.store(count, Width::Half, others - 1)?,
                }
            }
            &Step::Frame(x, below) => {
                slots[x] = STACK_TOP - 8 * (1 + self.callers.len() - below) as i64
            }
            &Step::Branch(test, left, right, yes, no) => {
                frame.next = routine.blocks[if test.holds(slots[left], slots[right]) {
                    yes
                } else {
                    no
                }]
                .0;
            }
            Step::Table(index, blocks) => match blocks.get(slots[*index] as usize) {
                Some(&block) => frame.next = routine.blocks[block].0,
                None => fail!("the index {} is outside its table", slots[*index]),
            },
            Step::Goto(block, args) => {
                self.pass(base, args);
                self.receive(base, &routine.blocks[*block].1);
                frame.next = routine.blocks[*block].0;
            }
            Step::Return(values) => {
                self.pass(base, values);
                self.leave(frame)?;
            }
            Step::Call(_, callee, args) | Step::Jump(callee, args) => {
                let address = slots[*callee];
                self.pass(base, args);
                return self.call(
                    self.number(address)?,
                    frame,
                    matches!(step, Step::Jump(..)),
                    run,
                );
            }
            Step::Stuck(reason) => fail!("{reason}"),
        }
        Ok(None)
    }

    fn leave(&mut self, frame: &mut Frame) -> Result<()> {
        let Some(caller) = self.callers.pop() else {
            fail!("there is nothing to return to")
        };
        self.slots.truncate(frame.base);
        *frame = caller;
        if let Step::Call(results, ..) = &frame.routine.steps[frame.next - 1] {
            self.receive(frame.base, results);
        }
        Ok(())
    }

    fn call(
        &mut self,
        number: usize,
        frame: &mut Frame,
        is_tail: bool,
        run: &mut Run<'_>,
    ) -> Result<Option<u8>, Halt> {
        if let Some(index) = number.checked_sub(self.routines.len()) {
            let args: Vec<Datum> = self.passed.drain(..).map(Datum::Word).collect();
            self.passed
                .push(self.primitives[index].apply(&args, run)?.word()?);
            match &frame.routine.clone().steps[frame.next - 1] {
                Step::Call(results, ..) => self.receive(frame.base, results),
                _ => self.leave(frame)?,
            }
            return Ok(None);
        }
        match (self.builtins[number], &self.passed[..]) {
            (
                Some(name @ (runtime::PRINT | runtime::PRINT_BYTES)),
                &[value, ref ends_line @ ..],
            ) => {
                let output = match ends_line {
                    _ if name == runtime::PRINT_BYTES => Output::PrintBytes,
                    [0] => Output::Print,
                    _ => Output::PrintLine,
                };
                run.print(output.text(value))?;
                if is_tail {
                    self.leave(frame)?;
                }
            }
            (Some(runtime::EXIT), &[status]) => {
                let leaked = self.memory.live_cells;
                if frame.routine.name == Label::new(runtime::FINISH) && leaked > 0 {
                    fail!("{leaked} cells are never released");
                }
                return Ok(Some(status as u8));
            }
            (Some(runtime::FAIL), &[message, status]) => {
                let message = self.memory.text(message)?;
                let message = message.trim_end().trim_start_matches("error: ").to_string();
                return Err(if status == 70 {
                    Halt::Error(message)
                } else {
                    Diagnostic::new(message).into()
                });
            }
            _ if is_tail => {
                self.slots.truncate(frame.base);
                *frame = self.enter(number)?;
            }
            _ => {
                let callee = self.enter(number)?;
                self.callers.push(std::mem::replace(frame, callee));
            }
        }
        Ok(None)
    }
}
