//! Prints a run step by step.

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use super::arguments::Tracing;
use super::failure::Failure;
use super::input::Replay;
use super::interpret::{CLOSED_PIPE, exit_code};
use super::messages;
use super::select::{self, Start};
use crate::pipeline::unknown;
use crate::program::Program;
use crate::steps::{Event, Stepper, Watcher};
use crate::{Halt, Pipeline, Run, Stage, Steps, streams};

/// The stepper of this name, or else the input's own or the first, and the passes that lead to it.
pub fn choose<'a>(
    pipeline: &'a Pipeline,
    name: Option<&str>,
    start: &Start,
) -> Result<(&'a Stepper, Vec<Stage>), Failure> {
    let input = start.program.language();
    let routed = |stepper: &'a Stepper| {
        let stages = select::route(&start.stages, &[], input, stepper.language);
        Some((stepper, stages.ok()?))
    };
    let first = || {
        let own = pipeline
            .steppers
            .iter()
            .filter(|stepper| stepper.language == input);
        own.chain(&pipeline.steppers)
            .find_map(routed)
            .map(|found| found.0.name)
    };
    let input = input.name;
    let name = name
        .or_else(first)
        .ok_or_else(|| Failure::Usage(format!("nothing can step a program in {input}")))?;
    let named = || {
        pipeline
            .steppers
            .iter()
            .rev()
            .filter(|stepper| stepper.name.eq_ignore_ascii_case(name))
    };
    if named().next().is_none() {
        return Err(Failure::Usage(unknown(
            "stepper for",
            name,
            names(pipeline).into_iter(),
        )));
    }
    let nearest = named().filter_map(routed).min_by_key(|found| found.1.len());
    nearest.ok_or_else(|| {
        Failure::Usage(format!(
            "no pass leads from {input} to the steps of `{name}`"
        ))
    })
}

pub fn names(pipeline: &Pipeline) -> Vec<&'static str> {
    let mut names = Vec::new();
    for stepper in &pipeline.steppers {
        names.extend((!names.contains(&stepper.name)).then_some(stepper.name));
    }
    names
}

/// Gives the text of the result.
pub fn run(
    stepper: &Stepper,
    program: &Program,
    tracing: &Tracing,
    options: &[(&str, String)],
    watcher: &mut Watcher<'_>,
) -> Result<String, Halt> {
    let (mut input, mut unseen) = (Replay::default(), std::io::sink());
    let mut run = Run::new(&tracing.args, &mut unseen)
        .input(&mut input)
        .options(options)
        .max_steps(tracing.max_steps);
    program.verify()?;
    (stepper.step)(
        program,
        &mut Steps::watched(&mut run, &mut |event| watcher(event)),
    )
}

pub fn print_steps(
    stepper: &Stepper,
    program: &Program,
    tracing: &Tracing,
    options: &[(&str, String)],
) -> Result<ExitCode, Failure> {
    let mut stdout = streams::stdout();
    let [open, close] = if messages::has_colour_on(&stdout.0) {
        ["\x1b[1;4;35m", "\x1b[0m"]
    } else {
        ["«", "»"]
    };
    let (mut count, mut is_closed) = (0, false);
    let mut write = |text: String| {
        let written = writeln!(stdout, "{text}").and_then(|()| stdout.flush());
        is_closed |= written
            .as_ref()
            .is_err_and(|error| error.kind() == ErrorKind::BrokenPipe);
        written.map_err(|_| Halt::unwritable())
    };
    let end = run(
        stepper,
        program,
        tracing,
        options,
        &mut |event| match event {
            Event::State(state, redex) => {
                let mut text = state.text.clone();
                if let Some(redex) = redex {
                    text.insert_str(redex.end, close);
                    text.insert_str(redex.start, open);
                }
                write(format!("    {}", text.trim_end().replace('\n', "\n    ")))
            }
            Event::Rule(name) => {
                count += 1;
                write(format!("▷ {count}. {name}"))
            }
            Event::Output(text) => write(format!("  prints {text:?}")),
        },
    );
    let end = end.and_then(|result| write(format!("result: {result}")));
    if end == Err(Halt::OutOfSteps) {
        messages::warning(format!(
            "the trace is cut short after {count} steps; --max-steps N allows more"
        ));
        return Ok(ExitCode::from(super::interpret::OUT_OF_STEPS));
    }
    if let Err(Halt::Usage(usage)) = &end
        && usage.starts_with("usage")
    {
        return Err(Failure::Usage(format!(
            "{usage}; the arguments go after `--`"
        )));
    }
    exit_code(if is_closed {
        Ok(CLOSED_PIPE)
    } else {
        end.map(|()| 0)
    })
}
