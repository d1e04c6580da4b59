//! A whole command line around any pipeline.

mod arguments;
mod dump;
mod failure;
mod listing;
mod select;
mod watch;

use std::ffi::OsString;
use std::io::{ErrorKind, Write};
use std::path::Path;
use std::process::{ExitCode, ExitStatus};

use anyhow::Context;
use clap::{CommandFactory, FromArgMatches};

use crate::pipeline::program::{LanguageInfo, Program};
use crate::pipeline::until;
use crate::{Language, Pipeline, Source, Stage};
use arguments::{Command, CommandLine, Job};
use failure::Failure;

/// The command line of a compiler: `check`, `emit`, `opt`, `passes` and `languages`,
/// with dumps and every other way of watching the passes.
#[must_use]
pub struct Driver {
    pipeline: Pipeline,
    about: Option<(&'static str, &'static str)>,
    last_check: Option<&'static str>,
    linker: Option<Linker>,
}

struct Linker {
    language: LanguageInfo,
    link: Box<Link>,
}

type Link = dyn Fn(&Program) -> anyhow::Result<Vec<u8>>;

impl Driver {
    /// The command line around `pipeline`.
    pub fn new(pipeline: Pipeline) -> Driver {
        Driver {
            pipeline,
            about: None,
            last_check: None,
            linker: None,
        }
    }

    /// Sets what `--version` and `--help` say.
    pub fn about(self, version: &'static str, description: &'static str) -> Driver {
        Driver {
            about: Some((version, description)),
            ..self
        }
    }

    /// Lets `check` run the pipeline up to this pass. Otherwise it only reads its input and checks scopes.
    pub fn check_through(self, pass: &'static str) -> Driver {
        Driver {
            last_check: Some(pass),
            ..self
        }
    }

    /// Adds `build` and `run`, for which `link` turns the program into the bytes of an executable.
    pub fn link_with<L, E>(self, link: impl Fn(&L) -> Result<Vec<u8>, E> + 'static) -> Driver
    where
        L: Language,
        E: Into<Box<dyn std::error::Error + Send + Sync>>,
    {
        let link = Box::new(move |program: &Program| {
            let program = program.get().expect("the last pass writes it");
            link(program).map_err(|error| anyhow::Error::from_boxed(error.into()))
        });
        Driver {
            linker: Some(Linker {
                language: LanguageInfo::of::<L>(),
                link,
            }),
            ..self
        }
    }

    /// Does what the process's arguments say. Return the result from `main`.
    pub fn main(self) -> ExitCode {
        let command = self.parse();
        let mut source = None;
        self.execute(command, &mut source)
            .unwrap_or_else(|failure| failure.report(source.as_ref()))
    }

    fn parse(&self) -> Command {
        let invoked = std::env::args_os().next().unwrap_or_default();
        let name = Path::new(&invoked)
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        let mut syntax = CommandLine::command().display_name(name);
        if let Some((version, description)) = self.about {
            syntax = syntax.version(version).about(description);
        }
        for native in ["run", "build"] {
            syntax = syntax.mut_subcommand(native, |command| command.hide(self.linker.is_none()));
        }
        CommandLine::from_arg_matches(&syntax.get_matches())
            .unwrap_or_else(|error| error.exit())
            .command
    }

    fn execute(&self, command: Command, source: &mut Option<Source>) -> Result<ExitCode, Failure> {
        self.pipeline.check()?;
        if self.pipeline.languages().is_empty() {
            return Err(Failure::Usage("the pipeline has no passes".to_string()));
        }
        match command {
            Command::Run { job, args } => {
                return Ok(run(&job.file, &self.executable(&job, source)?, &args)?);
            }
            Command::Build { job, output } => {
                if output
                    .canonicalize()
                    .is_ok_and(|output| job.file.canonicalize().is_ok_and(|input| input == output))
                {
                    return Err(Failure::Usage(format!(
                        "-o {} would overwrite the input",
                        output.display()
                    )));
                }
                dump::write_atomically(&output, &self.executable(&job, source)?, true)?;
            }
            Command::Check { job } => {
                let (program, _) = self.compile(&job, source, |stages, _| {
                    let last = stages
                        .iter()
                        .position(|stage| Some(stage.name) == self.last_check);
                    Ok(last.map_or(0, |last| last + 1))
                })?;
                program.verify()?;
            }
            Command::Emit { language, job } => {
                let goal = select::language(&self.pipeline, &language)?;
                let (program, after) = self.compile(&job, source, |stages, start| {
                    Ok(until(stages, start, goal)?.len())
                })?;
                print(&dump::text(&program, after.as_deref()))?;
            }
            Command::Opt { mut job } => {
                job.passes.get_or_insert_default();
                let (program, after) = self.compile(&job, source, |stages, _| Ok(stages.len()))?;
                print(&dump::text(&program, after.as_deref()))?;
            }
            Command::Passes { level } => {
                print(&listing::passes(&self.pipeline, level.optimises()))?
            }
            Command::Languages { language, diff } => {
                print(&listing::languages(
                    &self.pipeline,
                    language.as_deref(),
                    diff.as_deref(),
                )?)?;
            }
        }
        Ok(ExitCode::SUCCESS)
    }

    /// Runs as many of the job's passes as `count` says. Gives the result and the pass that wrote it.
    fn compile(
        &self,
        job: &Job,
        source: &mut Option<Source>,
        count: impl FnOnce(&[Stage], LanguageInfo) -> Result<usize, Failure>,
    ) -> Result<(Program, Option<String>), Failure> {
        let source = source.insert(Source::read(&job.file)?);
        let start = select::start(&self.pipeline, job, source)?;
        let stages = &start.stages[..count(&start.stages, start.program.language())?];
        let (program, last) = watch::run(&job.watch, source, stages, start.program)?;
        Ok((program, last.map(String::from).or(start.after)))
    }

    fn executable(&self, job: &Job, source: &mut Option<Source>) -> Result<Vec<u8>, Failure> {
        let Some(Linker { language, link }) = &self.linker else {
            return Err(Failure::Usage(
                "this compiler makes no executables; try `emit`".to_string(),
            ));
        };
        let (program, _) = self.compile(job, source, |stages, start| {
            Ok(until(stages, start, *language)?.len())
        })?;
        Ok(link(&program)?)
    }
}

fn run(input: &Path, executable: &[u8], args: &[OsString]) -> anyhow::Result<ExitCode> {
    let folder = tempfile::tempdir().context("cannot create a temporary folder")?;
    let path = folder
        .path()
        .join(input.file_stem().unwrap_or("program".as_ref()));
    dump::write_atomically(&path, executable, true)?;
    let mut command = std::process::Command::new(&path);
    #[cfg(unix)]
    std::os::unix::process::CommandExt::arg0(&mut command, input);
    let mut child = command
        .args(args)
        .spawn()
        .context("cannot start the compiled program")?;
    // Removed now, so that an interrupt leaves nothing behind.
    drop(folder);
    Ok(exit_code(child.wait()?))
}

fn exit_code(status: ExitStatus) -> ExitCode {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        const BROKEN_PIPE: i32 = 13;
        if signal != BROKEN_PIPE {
            note(&format!("error: the program was stopped by {status}\n"));
        }
        return ExitCode::from(128 + signal as u8);
    }
    ExitCode::from(status.code().unwrap_or(1) as u8)
}

/// A reader that stops early, as `head` does, is no error.
fn print(text: &str) -> anyhow::Result<()> {
    let mut output = std::io::stdout().lock();
    match output
        .write_all(text.as_bytes())
        .and_then(|()| output.flush())
    {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(error).context("cannot write the result")
        }
        _ => Ok(()),
    }
}

/// Writes to standard error. There is nowhere to report that this failed.
fn note(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}
