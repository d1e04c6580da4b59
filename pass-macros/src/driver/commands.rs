//! What each command does.

use std::process::ExitCode;
use std::sync::mpsc;
use std::time::Duration;

use super::arguments::{Command, ProgramFormat};
use super::blame::Findings;
use super::failure::Failure;
use super::output::{self, refuse_to_overwrite};
use super::session::Session;
use super::{Linker, format, fuzz, latex, listing, note, print, reduce, select};
use crate::print::marked;
use crate::{Source, Stage};

pub fn main(mut session: Session<'_>, command: Command) -> ExitCode {
    let result = execute(&mut session, command);
    note(&session.timings.to_string());
    result.unwrap_or_else(|failure| failure.report(session.source.as_ref()))
}

fn execute(session: &mut Session<'_>, command: Command) -> Result<ExitCode, Failure> {
    let pipeline = &session.driver.pipeline;
    pipeline.check()?;
    if pipeline.languages().is_empty() {
        return Err(Failure::Usage("the pipeline has no passes".to_string()));
    }
    match command {
        Command::Run {
            job,
            interpret: None,
            max_steps,
            count,
            args,
        } => return session.run(&job, &args, max_steps, count),
        Command::Run {
            job,
            interpret: Some(language),
            max_steps,
            count,
            args,
        } => {
            let compiled = session.compile_to(&job, select::language(pipeline, &language)?)?;
            return session.interpret(&compiled.program, &args, max_steps, count);
        }
        Command::Build { job, output } => {
            refuse_to_overwrite(&job.file, &output)?;
            let Some(Linker { language, link }) = &session.driver.linker else {
                let message = "this compiler makes no executables; try `emit`";
                return Err(Failure::Usage(message.to_string()));
            };
            let executable = link(&session.compile_to(&job, *language)?.program);
            let executable = executable.map_err(anyhow::Error::from)?;
            output::write(&output, executable.bytes(), true)?;
        }
        Command::Check { job } => {
            let is_last = |stage: &Stage| {
                session
                    .driver
                    .last_check
                    .is_some_and(|last| stage.ends(last))
            };
            let choose = |stages: &[Stage], _| {
                let count = stages.iter().position(is_last).map_or(0, |last| last + 1);
                Ok(stages[..count].to_vec())
            };
            session.compile(&job, choose)?.program.verify()?;
        }
        Command::Emit {
            language,
            job,
            format,
        } => {
            let compiled = session.compile_to(&job, select::language(pipeline, &language)?)?;
            match (format, compiled.program.tree()) {
                (ProgramFormat::Dump, _) => compiled.print()?,
                (ProgramFormat::Latex, Some(tree)) => print(&latex::of_program(&marked(tree)))?,
                (ProgramFormat::Latex, None) => {
                    print(&latex::of_text(&compiled.program.to_string()))?
                }
            }
        }
        Command::Step { language, tracing } => return session.step(language.as_deref(), &tracing),
        #[cfg(feature = "explore")]
        Command::Explore { output, tracing } => {
            refuse_to_overwrite(&tracing.job.file, &output)?;
            session.explore(&tracing, &output)?;
        }
        Command::Opt { mut job } => {
            job.plan.passes.get_or_insert_default();
            session
                .compile(&job, |stages, _| Ok(stages.to_vec()))?
                .print()?;
        }
        Command::Blame { job, trial, args } => {
            session.source = Some(Source::read(&job.file)?);
            let _hint = trial.max_steps.is_none().then(hint_if_slow);
            let Findings { runs, end, .. } = session.blame(&job.plan, &trial, &args)?;
            let Some(end) = end else {
                return Err(Failure::Usage("no language has a machine".to_string()));
            };
            print(&format!(
                "no pass is to blame: all {runs} runs agree, and the program {end}\n"
            ))?;
        }
        Command::Reduce(mut options) => {
            if let Some(output) = &options.output {
                refuse_to_overwrite(&options.file, output)?;
            }
            // A stream cannot take back what it got, so it gets only the final result.
            let stream = options.output.take_if(|path| output::is_stream(path));
            let source = session.source.insert(Source::read(&options.file)?);
            let text = reduce::reduce(session.driver, &options, source)?;
            if let Some(stream) = stream {
                output::write(&stream, text.as_bytes(), false)?;
            } else if options.output.is_none() {
                print(&text)?;
            }
        }
        Command::Fmt(options) => return Ok(format::format(session.driver, &options)),
        Command::Completions { .. } => unreachable!("it needs no session"),
        Command::Generate { seed, language } => {
            print(&(session.generator(language.as_deref())?.generate)(seed))?
        }
        Command::Fuzz(options) => fuzz::fuzz(session, &options)?,
        Command::Passes { level } => print(&listing::passes(pipeline, level.optimises()))?,
        Command::Languages { language, diff } => {
            print(&listing::languages(
                pipeline,
                language.as_deref(),
                diff.as_deref(),
            )?)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

/// Says nothing once the result is dropped.
fn hint_if_slow() -> mpsc::Sender<()> {
    let (sender, receiver) = mpsc::channel();
    // Under a tight limit on memory there is no thread, and so no hint.
    let _ = std::thread::Builder::new().spawn(move || {
        if receiver.recv_timeout(Duration::from_secs(5)) == Err(mpsc::RecvTimeoutError::Timeout) {
            note("note: the machines are slow; try smaller arguments, or --max-steps N\n");
        }
    });
    sender
}
