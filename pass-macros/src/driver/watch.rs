//! Runs passes under the options that watch them.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use super::arguments::Watch;
use super::checks::Checks;
use super::diff::diff;
use super::failure::Failure;
use super::suspects::{Suspects, one_of};
use super::timing::Timings;
use super::{dump, dump_dir, messages, note};
use crate::pipeline::run;
use crate::program::{Program, Service};
use crate::stack::with_stack_for;
use crate::{Diagnostic, Source, Stage, with_warnings};

/// Looks at the program as it goes through the passes.
pub trait Observer {
    fn start(&mut self, program: &Program) -> Result<(), Failure>;
    /// Hears of each pass, and says whether it wants to see the output.
    fn wants(&mut self, stage: &Stage, next: Option<&Stage>) -> bool;
    fn after(&mut self, output: &Program) -> Result<Option<Objection>, Failure>;
}

/// What an [`Observer`] holds against some passes.
pub struct Objection {
    pub evidence: String,
    /// Continues "the pass …".
    pub charge: String,
    pub suspects: Suspects,
}

impl Objection {
    /// `flags` are the driver's own, for the command that replays the passes.
    pub fn uphold(self, watch: &Watch, flags: &str) -> Failure {
        note(&self.evidence);
        let options = format!("--print-changed{flags}");
        (self.suspects).accuse(&self.charge, watch.dump_dir.as_deref(), &options)
    }
}

pub struct Watcher<'a> {
    watch: &'a Watch,
    source: &'a Source,
    /// The driver's own flags that were given, for a command that replays a pass.
    flags: &'a str,
    observer: Option<&'a mut dyn Observer>,
    timings: &'a mut Timings,
    /// How many passes have run, those before the input included, and the last of them.
    count: usize,
    pub last: Option<&'static str>,
    /// How many passes that could be left out have come up.
    optional: usize,
    /// The latest version of the program that a machine can run.
    pub runnable: Option<Program>,
    checks: Checks,
    /// Those that are to run.
    passes: Vec<&'static str>,
    /// If it is set, each pass that has run, with its time and its output.
    pub history: Option<Vec<(Stage, Duration, Program)>>,
}

impl<'a> Watcher<'a> {
    pub fn new(
        watch: &'a Watch,
        source: &'a Source,
        flags: &'a str,
        timings: &'a mut Timings,
    ) -> Watcher<'a> {
        Watcher {
            watch,
            source,
            flags,
            observer: None,
            timings,
            count: dump::number(source.path()),
            last: None,
            optional: 0,
            runnable: None,
            checks: Checks::default(),
            passes: Vec::new(),
            history: None,
        }
    }

    /// Each pass's output is then checked too, so the observer sees only well-formed programs.
    pub fn observed_by(self, observer: &'a mut dyn Observer) -> Watcher<'a> {
        Watcher {
            observer: Some(observer),
            ..self
        }
    }

    pub fn run(&mut self, stages: &[Stage], program: Program) -> Result<Program, Failure> {
        if let Some(folder) = &self.watch.dump_dir {
            dump_dir::prepare(folder, self.source)?;
        }
        let is_absent = |name: &&String| !stages.iter().any(|stage| stage.ends(name));
        if let Some(name) = self.watch.print_after.iter().find(is_absent) {
            messages::warning(format!(
                "nothing is printed after `{name}`, which this command does not run"
            ));
        }
        self.remember(&program);
        self.passes = stages.iter().map(|stage| stage.name).collect();
        self.checks = Checks::starting_from(&program);
        if let Some(observer) = &mut self.observer {
            observer.start(&program)?;
        }
        let source = self.source;
        let mut step = |stage: &Stage, input: &Program| {
            let index = stages.element_offset(stage);
            self.step(stage, index.and_then(|index| stages.get(index + 1)), input)
        };
        source
            .enter(|| with_stack_for(source.text().len(), || run::run(stages, program, &mut step)))
    }

    fn remember(&mut self, program: &Program) {
        if program.language().has_machine {
            self.runnable = Some(program.clone());
        }
    }

    fn step(
        &mut self,
        stage: &Stage,
        next: Option<&Stage>,
        input: &Program,
    ) -> Result<Option<Program>, Failure> {
        if self.is_past_limit(stage) {
            return Ok(None);
        }
        let (fired_before, start) = ((stage.cases)(), Instant::now());
        let (output, warnings) =
            with_warnings(|| catch_unwind(AssertUnwindSafe(|| (stage.run)(input))));
        // An observer is after wrong passes, often in programs that nobody wrote.
        for warning in warnings.iter().filter(|_| self.observer.is_none()) {
            messages::report(warning, Some(self.source));
        }
        let Ok(output) = output else {
            let mut suspects = Suspects::since(input, self.last);
            suspects.passes.push(stage.name);
            return Err(self.fault(&suspects, "panicked"));
        };
        let time = start.elapsed();
        let output = output.map_err(|error| self.rejection(stage, input, error))?;
        self.count += 1;
        if self.watch.time_passes {
            self.timings
                .record(stage, time, output.node_count(), &fired_before);
        }
        if let Some(history) = &mut self.history {
            history.push((stage.clone(), time, output.clone()));
        }
        self.show(stage, input, &output)?;
        let is_wanted = self
            .observer
            .as_mut()
            .is_some_and(|observer| observer.wants(stage, next));
        let verifies = self.watch.verify_each || is_wanted;
        let checked = verifies.then(|| output.verify());
        self.checks
            .record(stage.name, &output, matches!(checked, Some(Ok(()))));
        if let Some(Err(diagnostic)) = checked {
            let Some(suspects) = self.checks.suspects(&output) else {
                return Err(self.checks.with_doubt(diagnostic).into());
            };
            messages::report(&diagnostic, Some(self.source));
            let doubt = self.doubt(&suspects, &output, Service::Checker);
            let charge = format!("wrote {} that fails this check{doubt}", stage.target.name);
            return Err(self.fault(&suspects, &charge));
        }
        if let Some(observer) = self.observer.as_mut().filter(|_| is_wanted)
            && let Some(mut objection) = observer.after(&output)?
        {
            objection.charge += &self.doubt(&objection.suspects, &output, Service::Machine);
            return Err(objection.uphold(self.watch, self.flags));
        }
        self.last = Some(stage.dump_name());
        self.remember(&output);
        Ok(Some(output))
    }

    /// A language with a `#[lowering]` is checked and run through later passes. This names those
    /// that the last program to be right did not go through as well.
    fn doubt(&self, suspects: &Suspects, wrong: &Program, service: Service) -> String {
        let cleared = (suspects.input.language().lowered_through)(service);
        let mut passes = (wrong.language().lowered_through)(service);
        passes.retain(|pass| self.passes.contains(pass) && !cleared.contains(pass));
        match passes.is_empty() {
            true => String::new(),
            false => format!(", unless {}, which lowers it, is wrong", one_of(&passes)),
        }
    }

    /// Once the program has been valid, what is wrong with it is a pass's doing.
    fn rejection(&self, stage: &Stage, input: &Program, error: Diagnostic) -> Failure {
        if input.verify().is_ok() || self.checks.suspects(input).is_none() {
            return error.into();
        }
        messages::report(&error, Some(self.source));
        let name = stage.name;
        Failure::Internal(format!(
            "a pass before `{name}` wrote an ill-formed program; --verify-each names it"
        ))
    }

    fn is_past_limit(&mut self, stage: &Stage) -> bool {
        let can_be_left_out = stage.is_optimisation && stage.source == stage.target;
        let Some(limit) = self.watch.bisect_limit.filter(|_| can_be_left_out) else {
            return false;
        };
        self.optional += 1;
        let verb = if self.optional > limit {
            "skipping"
        } else {
            "running"
        };
        note(&format!(
            "bisect: {verb} ({}) {}\n",
            self.optional, stage.name
        ));
        self.optional > limit
    }

    fn show(&self, stage: &Stage, input: &Program, output: &Program) -> Result<(), Failure> {
        let (watch, name) = (self.watch, stage.dump_name());
        if let Some(folder) = &watch.dump_dir {
            let (stem, extension) = (
                format!("{:02}-{name}", self.count),
                stage.target.extension(),
            );
            dump_dir::write(folder, &stem, &extension, &dump::text(output, Some(name)))?;
        }
        if watch.print_after_all || watch.print_after.iter().any(|wanted| stage.ends(wanted)) {
            let has_heading = (stage.target.grammar)().is_some();
            let heading = if has_heading {
                String::new()
            } else {
                format!("// {} after {name}\n", stage.target.name)
            };
            note(&format!("{heading}{}\n", dump::text(output, Some(name))));
        }
        if watch.print_changed {
            note(&changes(stage.name, input, output));
        }
        Ok(())
    }

    fn fault(&self, suspects: &Suspects, charge: &str) -> Failure {
        let options = format!("--verify-each{}", self.flags);
        suspects.accuse(charge, self.watch.dump_dir.as_deref(), &options)
    }
}

fn changes(pass: &str, input: &Program, output: &Program) -> String {
    let (before, after) = (format!("{}\n", &**input), format!("{}\n", &**output));
    if before == after {
        return format!("// {pass} changed nothing\n");
    }
    let (old, new) = (input.language().name, output.language().name);
    diff(
        &before,
        &after,
        &[
            format!("{old} before {pass}"),
            format!("{new} after {pass}"),
        ],
    )
}
