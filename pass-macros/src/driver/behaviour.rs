//! What a run of a program shows, and how two runs differ.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::diff::diff;
use super::input::Replay;
use super::native::Captured;
use crate::Halt;
use crate::machine::{Invocation, RUN_TIME_ERROR};
use crate::program::Program;

const MOST_LINES: usize = 20;

pub struct Behaviour {
    /// Where it ran, such as `on Core's machine`.
    pub place: String,
    pub output: Vec<u8>,
    pub end: End,
    pub steps: u64,
}

#[derive(Clone)]
pub enum End {
    /// With the message of a run-time error, whose wording does not count.
    Status(u8, String),
    Unfinished,
    Halted(Halt),
    Broken(String),
}

impl Behaviour {
    /// `None` if the language has no machine.
    pub fn on_machine(
        program: &Program,
        invocation: Invocation<'_>,
        max_steps: u64,
    ) -> Option<Behaviour> {
        let (mut input, mut output) = (Replay::default(), Vec::new());
        let mut run = invocation.run(&mut output, max_steps).input(&mut input);
        let end = match catch_unwind(AssertUnwindSafe(|| program.interpret(&mut run))) {
            Err(_) => End::Broken("made the machine panic".to_string()),
            Ok(end) => match end? {
                Ok(status) => End::Status(status, String::new()),
                Err(Halt::OutOfSteps) => End::Unfinished,
                Err(Halt::Error(message)) => End::Status(RUN_TIME_ERROR, message),
                Err(halt) => End::Halted(halt),
            },
        };
        Some(Behaviour {
            place: format!("on {}'s machine", program.language().name),
            steps: run.steps(),
            output,
            end,
        })
    }

    pub fn native(run: Captured) -> Behaviour {
        let message = run.errors.trim().trim_start_matches("error: ").to_string();
        let end = match run.status.map(|status| (status.code(), status)) {
            None => End::Unfinished,
            Some((Some(code), _)) => End::Status(code as u8, message),
            Some((None, signal)) => End::Broken(format!("was stopped by {signal} {message}")),
        };
        Behaviour {
            place: match run.runner.is_empty() {
                true => "natively".to_string(),
                false => format!("natively through `{}`", run.runner.join(" ")),
            },
            output: run.output,
            end,
            steps: 0,
        }
    }

    /// Of a run that was cut short, only the output so far is known.
    pub fn agrees_with(&self, reference: &Behaviour) -> bool {
        match (&reference.end, &self.end) {
            (End::Status(expected, cause), End::Status(status, message)) => {
                expected == status
                    && cause.is_empty() == message.is_empty()
                    && self.output == reference.output
            }
            (End::Unfinished, End::Unfinished) => {
                self.output.starts_with(&reference.output)
                    || reference.output.starts_with(&self.output)
            }
            (End::Unfinished, End::Status(..)) => self.output.starts_with(&reference.output),
            _ => false,
        }
    }

    pub fn difference_from(&self, reference: &Behaviour) -> String {
        let [before, after] = [reference, self].map(|run| {
            let output = String::from_utf8_lossy(&run.output);
            let gap = if output.is_empty() || output.ends_with('\n') {
                ""
            } else {
                " (no new line)\n"
            };
            format!("{output}{gap}({})\n", run.end)
        });
        let headings = [
            format!("before, {}", reference.place),
            format!("after, {}", self.place),
        ];
        let diff = diff(&before, &after, &headings);
        let mut lines = diff.split_inclusive('\n');
        let shown: String = lines.by_ref().take(MOST_LINES).collect();
        match lines.count() {
            0 => shown,
            more => format!(
                "{shown}and {more} more lines; before, it {}, and after, it {}\n",
                reference.end, self.end
            ),
        }
    }
}

impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            End::Status(status, message) if message.is_empty() => {
                write!(f, "ended with status {status}")
            }
            End::Status(status, message) => write!(f, "ended with status {status}: {message}"),
            End::Unfinished => f.write_str("did not end within its limit"),
            End::Halted(halt) => write!(f, "got stuck: {halt}"),
            End::Broken(how) => f.write_str(how.trim_end()),
        }
    }
}
