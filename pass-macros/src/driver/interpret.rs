//! Runs a program on its language's machine, as if it were an executable.

use std::io::{BufWriter, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;

use super::failure::Failure;
use super::{messages, note};
use crate::machine::Invocation;
use crate::program::Program;
use crate::{Halt, streams};

/// As for `timeout`.
pub const OUT_OF_STEPS: u8 = 124;
/// As for a program that SIGPIPE stops.
pub const CLOSED_PIPE: u8 = 141;

pub fn run(
    program: &Program,
    invocation: Invocation<'_>,
    max_steps: Option<u64>,
    is_counted: bool,
) -> Result<ExitCode, Failure> {
    let stdout = streams::stdout();
    let capacity = if stdout.0.is_terminal() { 0 } else { 1 << 16 };
    let mut output = Output {
        writer: BufWriter::with_capacity(capacity, stdout),
        is_closed: false,
    };
    let mut input = streams::stdin();
    let mut run = invocation
        .run(&mut output, max_steps.unwrap_or(u64::MAX))
        .input(&mut input);
    let Some(end) = program.interpret(&mut run) else {
        let language = program.language().name;
        return Err(Failure::Usage(format!("{language} has no machine")));
    };
    let counts = [
        ("steps", Some(run.steps())),
        ("allocations", run.allocations()),
    ];
    let flushed = output.flush().map_err(|_| Halt::unwritable());
    for (name, count) in counts {
        if let (true, Some(count)) = (is_counted, count) {
            note(&format!("{name}: {count}\n"));
        }
    }
    let end = flushed.and(end);
    exit_code(if output.is_closed {
        Ok(CLOSED_PIPE)
    } else {
        end
    })
}

pub fn exit_code(end: Result<u8, Halt>) -> Result<ExitCode, Failure> {
    Ok(ExitCode::from(match end {
        Ok(status) => status,
        Err(Halt::Stuck(diagnostic)) => return Err(diagnostic.into()),
        Err(halt) => {
            messages::error(halt.to_string());
            halt.status().unwrap_or(OUT_OF_STEPS)
        }
    }))
}

/// Remembers whether the reader went away, which deserves no message.
struct Output<W> {
    writer: W,
    is_closed: bool,
}

impl<W> Output<W> {
    fn noting<T>(&mut self, result: std::io::Result<T>) -> std::io::Result<T> {
        result.inspect_err(|error| self.is_closed |= error.kind() == ErrorKind::BrokenPipe)
    }
}

impl<W: Write> Write for Output<W> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        let result = self.writer.write(bytes);
        self.noting(result)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        let result = self.writer.flush();
        self.noting(result)
    }
}
