//! A whole command line around any pipeline.

mod arguments;
mod behaviour;
mod blame;
mod checks;
mod commands;
mod diff;
mod dump;
mod dump_dir;
#[cfg(feature = "explore")]
mod explore;
mod failure;
mod format;
mod fuzz;
mod guard;
mod input;
mod interpret;
mod json;
mod latex;
mod limited;
mod listing;
mod messages;
mod native;
mod output;
mod reduce;
mod select;
mod session;
mod shell;
mod shrink;
mod step;
mod suspects;
mod temporary;
mod timing;
mod variants;
mod watch;

use std::path::Path;
use std::process::ExitCode;

use anyhow::Context;
use clap::{Arg, ArgAction, ArgMatches, CommandFactory, FromArgMatches};

use crate::program::{LanguageInfo, Program};
use crate::stack::with_stack_for_command;
use crate::streams::{self, note};
use crate::{Language, Pipeline};
use arguments::CommandLine;
pub use native::{Executable, LinkError};
use session::Session;

/// The command line of a compiler, with dumps and every other way of watching the passes.
/// It has `run` and `blame` if a language has a [machine](crate::Interpreter).
#[must_use]
pub struct Driver {
    pipeline: Pipeline,
    about: Option<(&'static str, &'static str)>,
    last_check: Option<&'static str>,
    linker: Option<Linker>,
    generators: Vec<Generator>,
    formatter: Option<fn(&str) -> crate::Result<String>>,
    open_syntaxes: Vec<variants::OpenSyntax>,
    flags: Vec<Flag>,
}

struct Linker {
    language: LanguageInfo,
    link: Box<Link>,
}

struct Generator {
    language: LanguageInfo,
    generate: Box<dyn Fn(u64) -> String>,
}

type Link = dyn Fn(&Program) -> Result<Executable, LinkError>;

struct Flag {
    name: &'static str,
    help: &'static str,
    /// What may follow it. A plain flag has nothing.
    values: Vec<&'static str>,
    edit: Box<Edit>,
}

/// Also takes the value that was given.
type Edit = dyn FnOnce(Pipeline, &str) -> Pipeline;

impl Driver {
    /// The command line around `pipeline`.
    pub fn new(pipeline: Pipeline) -> Driver {
        Driver {
            pipeline,
            about: None,
            last_check: None,
            linker: None,
            generators: Vec::new(),
            formatter: None,
            open_syntaxes: Vec::new(),
            flags: Vec::new(),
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

    /// Adds `build` and `run`, for which `link` turns the program into an executable.
    pub fn link_with<L: Language>(
        self,
        link: impl Fn(&L) -> Result<Executable, LinkError> + 'static,
    ) -> Driver {
        let link = move |program: &Program| link(program.get().expect("the last pass writes it"));
        Driver {
            linker: Some(Linker {
                language: LanguageInfo::of::<L>(),
                link: Box::new(link),
            }),
            ..self
        }
    }

    /// Adds `generate` and `fuzz`, for which `generate` turns a seed into a source program
    /// that takes no arguments. `--language` chooses among several.
    pub fn generate_with<L: Language>(mut self, generate: impl Fn(u64) -> L + 'static) -> Driver {
        self.generators.push(Generator {
            language: LanguageInfo::of::<L>(),
            generate: Box::new(move |seed| format!("{}\n", generate(seed).to_string().trim())),
        });
        self
    }

    /// Adds `fmt`, for which `format` turns source text into its standard layout.
    pub fn format_with(self, format: fn(&str) -> crate::Result<String>) -> Driver {
        Driver {
            formatter: Some(format),
            ..self
        }
    }

    /// Adds the option `--name`, which edits the pipeline before anything runs.
    /// A machine sees it through [`Run::option`](crate::Run::option).
    pub fn flag(
        mut self,
        name: &'static str,
        help: &'static str,
        edit: impl FnOnce(Pipeline) -> Pipeline + 'static,
    ) -> Driver {
        self.flags.push(Flag {
            name,
            help,
            values: Vec::new(),
            edit: Box::new(|pipeline, _| edit(pipeline)),
        });
        self
    }

    /// Adds the option `--name CHOICE`. If it is given, `edit` gets the value that has that name.
    pub fn option<T: 'static>(
        mut self,
        name: &'static str,
        help: &'static str,
        choices: impl IntoIterator<Item = (&'static str, T)>,
        edit: impl FnOnce(Pipeline, T) -> Pipeline + 'static,
    ) -> Driver {
        let choices: Vec<_> = choices.into_iter().collect();
        let values = choices.iter().map(|choice| choice.0).collect();
        let edit = Box::new(|pipeline, given: &str| {
            match choices.into_iter().find(|choice| choice.0 == given) {
                Some((_, value)) => edit(pipeline, value),
                None => pipeline,
            }
        });
        self.flags.push(Flag {
            name,
            help,
            values,
            edit,
        });
        self
    }

    /// Does what the process's arguments say. Return the result from `main`.
    pub fn main(self) -> ExitCode {
        messages::wait_before_panics();
        with_stack_for_command(messages::fatal, || self.run_command())
    }

    fn run_command(mut self) -> ExitCode {
        let matches = self.syntax().try_get_matches();
        let matches = matches.unwrap_or_else(|error| messages::exit_with_usage(&error));
        let line = CommandLine::from_arg_matches(&matches)
            .unwrap_or_else(|error| messages::exit_with_usage(&error));
        messages::choose(line.message_format);
        if let arguments::Command::Completions { shell } = line.command {
            let (mut syntax, mut script) = (self.syntax(), Vec::new());
            let name = syntax.get_display_name().unwrap_or_default().to_string();
            clap_complete::generate(shell, &mut syntax, name, &mut script);
            return print_bytes(&script).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS);
        }
        let (mut options, mut added) = (Vec::new(), Vec::new());
        for flag in std::mem::take(&mut self.flags) {
            if let Some(value) = flag.given(&matches) {
                let before: Vec<&str> = self.pipeline.names().collect();
                let steppers = self.pipeline.steppers.len();
                self.pipeline = (flag.edit)(self.pipeline, value);
                let new = self.pipeline.steppers.iter_mut().skip(steppers);
                new.for_each(|stepper| stepper.flag = Some(flag.name));
                let new = self.pipeline.names().filter(|name| !before.contains(name));
                added.extend(new.map(|pass| (flag.name, pass)));
                options.push((flag.name, value.to_string()));
            }
        }
        self.pipeline = self.pipeline.flattened();
        let session = Session::new(&self, &options, added);
        self.pipeline
            .enter(|| commands::main(session, line.command))
    }

    fn syntax(&self) -> clap::Command {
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
        let languages = self.pipeline.flattened().languages();
        let has_machine = languages.iter().any(|language| language.has_machine);
        let (links, generates) = (self.linker.is_some(), !self.generators.is_empty());
        for (name, is_offered) in [
            ("run", links || has_machine),
            ("build", links),
            ("blame", has_machine),
            ("generate", generates),
            ("fuzz", generates),
            ("step", !self.pipeline.steppers.is_empty()),
            ("fmt", self.formatter.is_some()),
        ] {
            syntax = syntax.mut_subcommand(name, |command| command.hide(!is_offered));
        }
        // The optimiser would leave little of a small example to step through.
        syntax = syntax.mut_subcommand("step", |step| {
            step.mut_arg("level", |level| level.default_value("0"))
        });
        syntax.args(self.flags.iter().map(Flag::syntax))
    }
}

impl Flag {
    fn syntax(&self) -> Arg {
        let flag = Arg::new(self.name)
            .long(self.name)
            .help(self.help)
            .global(true);
        match self.values.is_empty() {
            true => flag.action(ArgAction::SetTrue),
            false => flag.value_name("NAME").value_parser(self.values.clone()),
        }
    }

    fn given<'a>(&self, matches: &'a ArgMatches) -> Option<&'a str> {
        match self.values.is_empty() {
            true => matches.get_flag(self.name).then_some(""),
            false => matches.get_one::<String>(self.name).map(String::as_str),
        }
    }
}

fn print(text: &str) -> anyhow::Result<()> {
    print_bytes(text.as_bytes())
}

fn print_bytes(bytes: &[u8]) -> anyhow::Result<()> {
    output::send(streams::stdout(), bytes).context("cannot write the result")
}
