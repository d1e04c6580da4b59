//! What a language's machine is given, and the ways in which it stops.

use std::collections::VecDeque;
use std::fmt;
use std::io::{ErrorKind, Read, Write};

use crate::Diagnostic;

/// The exit status after a [`Halt::Error`].
pub const RUN_TIME_ERROR: u8 = 70;

/// Runs a whole program, and gives its exit status. `#[machine(f)]` registers one for a language.
pub type Interpreter<Program> = fn(&Program, &mut Run<'_>) -> Result<u8, Halt>;

/// One run of a program: its arguments, its input and output, and how many steps it may take.
pub struct Run<'a> {
    args: &'a [String],
    options: &'a [(&'a str, String)],
    input: Option<&'a mut dyn Read>,
    /// What has come from the input, and has not been asked for yet.
    unread: VecDeque<u8>,
    output: &'a mut dyn Write,
    steps: u64,
    allocations: Option<u64>,
    max_steps: u64,
}

/// What the command line gives to every run.
#[derive(Clone, Copy)]
pub struct Invocation<'a> {
    /// The program's arguments.
    pub args: &'a [String],
    /// The driver's own options that were given, each with its value.
    pub options: &'a [(&'a str, String)],
}

impl<'a> Invocation<'a> {
    /// A new run with these arguments and options.
    pub fn run(self, output: &'a mut dyn Write, max_steps: u64) -> Run<'a> {
        Run::new(self.args, output)
            .options(self.options)
            .max_steps(max_steps)
    }
}

/// Why a machine stopped before the program's end.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Halt {
    /// An error that is part of the program's meaning, such as a division by zero. Its status is 70.
    Error(String),
    /// The arguments do not suit the program. Its status is 2.
    Usage(String),
    /// The step limit is reached.
    OutOfSteps,
    /// No rule applies, so the program is ill-formed. [`fail!`](crate::fail) gives this.
    Stuck(Diagnostic),
}

impl<'a> Run<'a> {
    /// A run without a step limit, whose input is empty.
    pub fn new(args: &'a [String], output: &'a mut dyn Write) -> Run<'a> {
        Run {
            args,
            options: &[],
            input: None,
            unread: VecDeque::new(),
            output,
            steps: 0,
            allocations: None,
            max_steps: u64::MAX,
        }
    }

    /// Sets the program's standard input. Nothing is read until the program asks.
    #[must_use]
    pub fn input(self, input: &'a mut dyn Read) -> Run<'a> {
        Run {
            input: Some(input),
            ..self
        }
    }

    /// Limits the number of steps.
    #[must_use]
    pub fn max_steps(self, max_steps: u64) -> Run<'a> {
        Run { max_steps, ..self }
    }

    /// Sets the [options](Run::option), each after its name.
    #[must_use]
    pub fn options(self, options: &'a [(&'a str, String)]) -> Run<'a> {
        Run { options, ..self }
    }

    /// What followed `--name`, if `Driver::option` added that and it was given.
    /// For one that `Driver::flag` added, it is empty.
    pub fn option(&self, name: &str) -> Option<&'a str> {
        let given = self.options.iter().find(|option| option.0 == name)?;
        Some(&given.1)
    }

    /// The program's arguments.
    pub fn args(&self) -> &'a [String] {
        self.args
    }

    /// Counts one step. A machine calls this at least once in every loop of the program.
    #[inline]
    pub fn step(&mut self) -> Result<(), Halt> {
        if self.steps == self.max_steps {
            return Err(Halt::OutOfSteps);
        }
        self.steps += 1;
        Ok(())
    }

    /// How many steps have been counted.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Counts objects that the machine put on its heap.
    pub fn allocate(&mut self, count: u64) {
        *self.allocations.get_or_insert(0) += count;
    }

    /// How many allocations have been counted, if the machine counts them.
    pub fn allocations(&self) -> Option<u64> {
        self.allocations
    }

    /// The next byte of the program's input, or `None` at its end. Before it waits, the output is flushed.
    pub fn read_byte(&mut self) -> Result<Option<u8>, Halt> {
        while self.unread.is_empty()
            && let Some(input) = &mut self.input
        {
            self.output.flush().map_err(|_| Halt::unwritable())?;
            let mut buffer = [0; 4096];
            match input.read(&mut buffer) {
                Ok(0) => self.input = None,
                Ok(count) => self.unread.extend(&buffer[..count]),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(_) => return Err(Halt::Error("cannot read the input".to_string())),
            }
        }
        Ok(self.unread.pop_front())
    }

    /// Runs `body` with this run's input, and gives what it printed in place of printing that.
    pub(crate) fn capturing<T>(&mut self, body: impl FnOnce(&mut Run<'_>) -> T) -> (T, Vec<u8>) {
        let mut output = Vec::new();
        let mut inner = Run::new(self.args, &mut output).options(self.options);
        if let Some(input) = &mut self.input {
            inner = inner.input(&mut **input);
        }
        inner.unread = std::mem::take(&mut self.unread);
        let result = body(&mut inner);
        self.unread = inner.unread;
        (result, output)
    }

    /// Adds to the program's output.
    pub fn print(&mut self, text: impl fmt::Display) -> Result<(), Halt> {
        write!(self.output, "{text}").map_err(|_| Halt::unwritable())
    }
}

impl Halt {
    #[doc(hidden)]
    pub fn unwritable() -> Halt {
        Halt::Error("cannot write the output".to_string())
    }

    /// The exit status that is the program's own, if it has one.
    #[doc(hidden)]
    pub fn status(&self) -> Option<u8> {
        match self {
            Halt::Error(_) => Some(RUN_TIME_ERROR),
            Halt::Usage(_) => Some(2),
            Halt::OutOfSteps | Halt::Stuck(_) => None,
        }
    }
}

impl From<Diagnostic> for Halt {
    fn from(diagnostic: Diagnostic) -> Halt {
        Halt::Stuck(diagnostic)
    }
}

impl fmt::Display for Halt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Halt::Error(message) | Halt::Usage(message) => f.write_str(message),
            Halt::OutOfSteps => f.write_str("the step limit is reached"),
            Halt::Stuck(diagnostic) => diagnostic.fmt(f),
        }
    }
}

impl std::error::Error for Halt {}
