//! One run of the command line: its input, and the ways to take that through the passes.

use std::process::ExitCode;

use super::arguments::{Job, Plan, Tracing, Trial};
use super::blame::{Blame, Findings};
use super::failure::Failure;
use super::native::{self, Executable, LinkError};
use super::timing::Timings;
use super::watch::Watcher;
use super::{Driver, Generator, Linker, dump, interpret, messages, note, print, select, step};
use crate::machine::Invocation;
use crate::program::{LanguageInfo, Program};
use crate::{Source, Stage, with_warnings};

pub struct Session<'a> {
    pub driver: &'a Driver,
    /// The driver's own flags that were given, each after a space.
    pub flags: String,
    /// The same, each with its value.
    options: &'a [(&'a str, String)],
    /// The latest input, into which an error points.
    pub source: Option<Source>,
    /// Each pass that a flag added, after that flag.
    added: Vec<(&'static str, &'static str)>,
    pub timings: Timings,
}

pub struct Compiled {
    pub program: Program,
    /// The pass that wrote it.
    after: Option<String>,
    runnable: Option<Program>,
}

impl<'a> Session<'a> {
    pub fn new(
        driver: &'a Driver,
        options: &'a [(&'a str, String)],
        added: Vec<(&'static str, &'static str)>,
    ) -> Session<'a> {
        let flag =
            |(name, value): &(&str, String)| format!(" --{name} {value}").trim_end().to_string();
        Session {
            driver,
            flags: options.iter().map(flag).collect(),
            options,
            added,
            source: None,
            timings: Timings::default(),
        }
    }

    /// Runs what `choose` makes of the job's passes.
    pub fn compile(
        &mut self,
        job: &Job,
        choose: impl FnOnce(&[Stage], LanguageInfo) -> Result<Vec<Stage>, Failure>,
    ) -> Result<Compiled, Failure> {
        let source = self.source.insert(Source::read(&job.file)?);
        let start = select::start(self.driver, &job.plan, source)?;
        let stages = &choose(&start.stages, start.program.language())?;
        warn_of_idle_flags(&mut self.added, self.driver, &start, stages);
        let mut watcher = Watcher::new(&job.plan.watch, source, &self.flags, &mut self.timings);
        let compiled = Compiled {
            program: watcher.run(stages, start.program)?,
            after: watcher.last.map(String::from).or(start.after),
            runnable: watcher.runnable,
        };
        note(&std::mem::take(&mut self.timings).to_string());
        Ok(compiled)
    }

    pub fn compile_to(&mut self, job: &Job, goal: LanguageInfo) -> Result<Compiled, Failure> {
        let pipeline = &self.driver.pipeline;
        self.compile(job, |stages, start| {
            let mut writers = pipeline.stages.iter().filter(|stage| stage.target == goal);
            let is_left_out = !job.plan.level.optimises()
                && pipeline.chain_of(start) == pipeline.chain_of(goal)
                && writers.all(|stage| stage.is_optimisation);
            select::route(stages, &pipeline.spares, start, goal).map_err(|failure| match failure {
                Failure::Usage(message) if is_left_out => {
                    Failure::Usage(format!("{message} at -O0: only the optimiser writes it"))
                }
                failure => failure,
            })
        })
    }

    pub fn step(&mut self, name: Option<&str>, tracing: &Tracing) -> Result<ExitCode, Failure> {
        let source = self.source.insert(Source::read(&tracing.job.file)?);
        let start = select::start(self.driver, &tracing.job.plan, source)?;
        let (stepper, stages) = step::choose(&self.driver.pipeline, name, &start)?;
        self.added.retain(|added| Some(added.0) != stepper.flag);
        warn_of_idle_flags(&mut self.added, self.driver, &start, &stages);
        let mut watcher = Watcher::new(
            &tracing.job.plan.watch,
            source,
            &self.flags,
            &mut self.timings,
        );
        step::print_steps(
            stepper,
            &watcher.run(&stages, start.program)?,
            tracing,
            self.options,
        )
    }

    /// If a pass rejects the program, the page shows those before it, and the command still fails.
    #[cfg(feature = "explore")]
    pub fn explore(&mut self, tracing: &Tracing, output: &std::path::Path) -> Result<(), Failure> {
        let source = self.source.insert(Source::read(&tracing.job.file)?);
        let start = select::unverified_start(self.driver, &tracing.job.plan, source)?;
        warn_of_idle_flags(&mut self.added, self.driver, &start, &start.stages);
        let mut watcher = Watcher::new(
            &tracing.job.plan.watch,
            source,
            &self.flags,
            &mut self.timings,
        );
        watcher.history = Some(Vec::new());
        let outcome = start
            .verify(&self.driver.pipeline)
            .and_then(|()| watcher.run(&start.stages, start.program.clone()).map(drop));
        let history = watcher.history.unwrap_or_default();
        let page = super::explore::page(
            &self.driver.pipeline,
            source,
            &start,
            &history,
            tracing,
            self.options,
            outcome.as_ref().err(),
        );
        super::output::write(output, page.as_bytes(), false)?;
        outcome
    }

    /// The checker of an early language may warn as a later pass would have.
    pub fn interpret(
        &self,
        program: &Program,
        args: &[String],
        max_steps: Option<u64>,
        is_counted: bool,
    ) -> Result<ExitCode, Failure> {
        let (checked, warnings) = with_warnings(|| program.verify());
        warnings
            .iter()
            .for_each(|warning| messages::report(warning, self.source.as_ref()));
        checked?;
        interpret::run(
            program,
            Invocation {
                args,
                options: self.options,
            },
            max_steps,
            is_counted,
        )
    }

    /// Natively if this host can, and otherwise on the last machine.
    pub fn run(
        &mut self,
        job: &Job,
        args: &[String],
        max_steps: Option<u64>,
        is_counted: bool,
    ) -> Result<ExitCode, Failure> {
        let Driver {
            pipeline, linker, ..
        } = self.driver;
        let linker_for = |input| {
            linker
                .as_ref()
                .filter(|linker| pipeline.chain_of(linker.language) == pipeline.chain_of(input))
        };
        let compiled = self.compile(job, |stages, start| match linker_for(start) {
            Some(_) if max_steps.is_some() || is_counted => Err(Failure::Usage(
                "native code takes no steps; --max-steps and --count need --interpret LANG"
                    .to_string(),
            )),
            Some(linker) => select::route(stages, &pipeline.spares, start, linker.language),
            None => Ok(stages[..through_last_machine(stages)].to_vec()),
        })?;
        let Some(Linker { link, .. }) = linker_for(compiled.program.language()) else {
            return self.interpret(&compiled.program, args, max_steps, is_counted);
        };
        let executable = link(&compiled.program).and_then(Executable::runnable);
        match (executable, compiled.runnable) {
            (Ok(executable), _) => Ok(native::run(&job.file, &executable, args)?),
            (Err(LinkError::Unavailable(reason)), Some(program)) => {
                note(&format!("note: interpreting, since {reason}\n"));
                self.interpret(&program, args, None, false)
            }
            (Err(error), _) => Err(Failure::Environment(error.into())),
        }
    }

    /// Blames the current source. If no pass is wrong, gives what was seen.
    pub fn blame(
        &mut self,
        plan: &Plan,
        trial: &Trial,
        args: &[String],
    ) -> Result<Findings, Failure> {
        let source = self.source.as_ref().expect("the caller read one");
        let mut start = select::start(self.driver, plan, source)?;
        if trial.no_native {
            start.stages.truncate(through_last_machine(&start.stages));
        }
        warn_of_idle_flags(&mut self.added, self.driver, &start, &start.stages);
        let mut blame = Blame::new(
            trial,
            Invocation {
                args,
                options: self.options,
            },
        );
        let watcher = Watcher::new(&plan.watch, source, &self.flags, &mut self.timings);
        let program = watcher
            .observed_by(&mut blame)
            .run(&start.stages, start.program)?;
        let linker = self.driver.linker.as_ref().filter(|_| !trial.no_native);
        match blame.finish(&program, linker)? {
            Some(objection) => Err(objection.uphold(&plan.watch, &self.flags)),
            None => Ok(blame.findings()),
        }
    }

    pub fn generator(&self, name: Option<&str>) -> Result<&'a Generator, Failure> {
        let language = name
            .map(|name| select::language(&self.driver.pipeline, name))
            .transpose()?;
        let mut generators = self.driver.generators.iter();
        let found =
            generators.find(|each| language.is_none_or(|language| language == each.language));
        found.ok_or_else(|| {
            let kind = language.map_or(String::new(), |language| format!(" in {}", language.name));
            Failure::Usage(format!("this compiler has no generator of programs{kind}"))
        })
    }
}

impl Compiled {
    pub fn print(&self) -> anyhow::Result<()> {
        print(&dump::text(&self.program, self.after.as_deref()))
    }
}

/// For another chain than that of its pass, a flag may mean something to the machines.
fn warn_of_idle_flags(
    added: &mut Vec<(&str, &str)>,
    driver: &Driver,
    start: &select::Start,
    stages: &[Stage],
) {
    let chain = driver.pipeline.chain_of(start.program.language());
    for (flag, pass) in added.drain(..) {
        let is_elsewhere = |stage: &Stage| stage.is_part_of(pass) && stage.chain != chain;
        if stages.iter().all(|stage| !stage.is_part_of(pass))
            && !driver.pipeline.stages.iter().any(is_elsewhere)
        {
            messages::warning(format!(
                "--{flag} has no effect, since it adds the pass `{pass}`, which this command does not run"
            ));
        }
    }
}

fn through_last_machine(stages: &[Stage]) -> usize {
    let last = stages.iter().rposition(|stage| stage.target.has_machine);
    last.map_or(0, |last| last + 1)
}
