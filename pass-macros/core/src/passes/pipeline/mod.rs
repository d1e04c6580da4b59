//! A compiler as a list of passes.

mod edit;
pub mod group;
pub mod run;
pub mod stage;

use std::any::Any;
use std::fmt;
use std::rc::Rc;

use crate::passes::program::{LanguageInfo, Program};
use crate::passes::steps::Stepper;
use crate::{Diagnostic, Halt, Language, Result, Steps, nearest};
use stage::{Edit, Stage};

/// Passes in order. Each edit names a pass, and a mistake in one is kept for
/// [`check`](Pipeline::check), which comes before anything runs.
///
/// A pass is cloned for each run, so it always starts from the state that it was added with.
#[derive(Clone, Default)]
#[must_use]
pub struct Pipeline {
    #[doc(hidden)]
    pub stages: Vec<Stage>,
    /// Passes that run only when `--passes` names them.
    #[doc(hidden)]
    pub spares: Vec<Stage>,
    #[doc(hidden)]
    pub steppers: Vec<Stepper>,
    pub(super) provided: Vec<Rc<dyn Any>>,
    mistake: Option<String>,
}

/// Why a pipeline cannot run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PipelineError(pub(crate) String);

impl fmt::Display for PipelineError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for PipelineError {}

impl Pipeline {
    /// A pipeline without passes.
    pub fn new() -> Pipeline {
        Pipeline::default()
    }

    /// Adds a pass at the end.
    pub fn then(mut self, pass: impl Into<Stage>) -> Pipeline {
        let end = self.stages.partition_point(|stage| stage.chain == 0);
        self.stages.insert(end, pass.into());
        self
    }

    /// Adds a chain of passes between other languages, which an input in one of those follows.
    /// Edits by name reach every chain, and [`then`](Pipeline::then) extends the first.
    pub fn beside(mut self, other: Pipeline) -> Pipeline {
        let next = self.stages.last().map_or(0, |last| last.chain + 1);
        self.stages
            .extend(other.stages.into_iter().map(|stage| Stage {
                chain: next + stage.chain,
                ..stage
            }));
        self.spares.extend(other.spares);
        self.steppers.extend(other.steppers);
        self.provided.extend(other.provided);
        self.mistake = self.mistake.or(other.mistake);
        self
    }

    /// Adds `passes` at the end, to be repeated until a round changes nothing.
    pub fn then_repeat(mut self, passes: Pipeline) -> Pipeline {
        let repetition = self
            .stages
            .iter()
            .filter_map(|stage| stage.repetition)
            .max();
        let repetition = Some(repetition.map_or(0, |last| last + 1));
        self.mistake = self.mistake.or(passes.mistake);
        self.provided.extend(passes.provided);
        let repeated = passes.stages.into_iter().map(|stage| Stage {
            repetition,
            chain: 0,
            ..stage
        });
        repeated.fold(self, Pipeline::then)
    }

    /// Makes a pass known to `--passes` without putting it in the pipeline.
    pub fn offer(mut self, pass: impl Into<Stage>) -> Pipeline {
        self.spares.push(pass.into());
        self
    }

    /// Lets `step --language NAME` and the explorer run programs of `L` step by step.
    /// `step` gives the text of the result.
    ///
    /// Of several with one name, the input goes to the one that needs fewest passes, and of
    /// those to the latest.
    pub fn step_with<L: Language>(
        mut self,
        name: &'static str,
        step: impl Fn(&L, &mut Steps<'_, '_>) -> Result<String, Halt> + 'static,
    ) -> Pipeline {
        self.steppers.push(Stepper::new(name, step));
        self
    }

    /// Adds a pass before the first one called `name`, which may lie within a group.
    pub fn insert_before(self, name: &str, pass: impl Into<Stage>) -> Pipeline {
        self.edit(name, &Edit::InsertBefore(pass.into()))
    }

    /// Adds a pass after the first one called `name`, which may lie within a group.
    pub fn insert_after(self, name: &str, pass: impl Into<Stage>) -> Pipeline {
        self.edit(name, &Edit::InsertAfter(pass.into()))
    }

    /// Puts a pass in place of the first one called `name`. If both are groups with that name,
    /// the edits that were made within the old one are made within the new one, which must have
    /// the passes that they name.
    pub fn replace(self, name: &str, pass: impl Into<Stage>) -> Pipeline {
        self.edit(name, &Edit::Replace(pass.into()))
    }

    /// Removes the first pass called `name`.
    pub fn remove(self, name: &str) -> Pipeline {
        self.edit(name, &Edit::Remove)
    }

    /// Removes every [optimisation](Stage::optimisation), as `-O0` does.
    pub fn without_optimisations(mut self) -> Pipeline {
        remove_optimisations(&mut self.stages);
        self.stages
            .iter_mut()
            .for_each(edit::remove_inner_optimisations);
        self
    }

    fn edit(mut self, name: &str, edit: &Edit) -> Pipeline {
        if !edit::apply(&mut self.stages, name, edit) && self.mistake.is_none() {
            self.mistake = Some(unknown("pass", name, all_names(&self.flattened().stages)));
        }
        self
    }

    /// The same pipeline, with the passes of each group in its place.
    #[doc(hidden)]
    pub fn flattened(&self) -> Pipeline {
        let mut taken = group::Taken::by(self.stages.iter().chain(&self.spares));
        Pipeline {
            stages: group::flatten(&self.stages, &mut taken),
            spares: group::flatten(&self.spares, &mut taken),
            steppers: self.steppers.clone(),
            provided: self.provided.clone(),
            mistake: self.first_mistake(),
        }
    }

    fn first_mistake(&self) -> Option<String> {
        let mut groups = (self.stages.iter().chain(&self.spares)).flat_map(|stage| &stage.group);
        let inner = || groups.find_map(|group| group.passes.first_mistake());
        self.mistake.clone().or_else(inner)
    }

    /// The names of its passes, in order. A group counts as one pass.
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        names(&self.stages)
    }

    /// Checks that every edit found its pass, and that each pass reads what the one before it writes.
    pub fn check(&self) -> Result<(), PipelineError> {
        self.flattened().check_flat()
    }

    fn check_flat(&self) -> Result<(), PipelineError> {
        if let Some(mistake) = &self.mistake {
            return Err(PipelineError(mistake.clone()));
        }
        check_order(&self.stages)?;
        let languages = self.languages();
        let is_ambiguous = |(index, language): &(usize, &LanguageInfo)| {
            languages[..*index]
                .iter()
                .any(|other| other.extension() == language.extension())
        };
        match languages.iter().enumerate().find(is_ambiguous) {
            Some((_, language)) => Err(PipelineError(format!(
                "two languages are called {}; rename one",
                language.name
            ))),
            None => Ok(()),
        }
    }

    /// Takes `program` from the first pass that reads its language to the last that writes `Target`.
    pub fn run<Source: Language, Target: Language>(&self, program: Source) -> Result<Target> {
        let result =
            self.enter(|| self.run_to(Program::new(program), LanguageInfo::of::<Target>()))?;
        let result: &Target = result.get().expect("the last pass writes it");
        Ok(result.clone())
    }

    fn run_to(&self, program: Program, goal: LanguageInfo) -> Result<Program> {
        let refusal = |error: PipelineError| Diagnostic::new(error.0);
        let flat = self.flattened();
        flat.check_flat().map_err(refusal)?;
        let start = program.language();
        let first = flat.stages.iter().position(|stage| stage.source == start);
        let stages = until(flat.rest_of_chain(first), start, goal).map_err(refusal)?;
        run::run(stages, program, &mut |stage, input| {
            (stage.run)(input).map(Some)
        })
    }

    /// The stage at `index`, and those after it in its chain.
    #[doc(hidden)]
    pub fn rest_of_chain(&self, index: Option<usize>) -> &[Stage] {
        let rest = &self.stages[index.unwrap_or(self.stages.len())..];
        rest.chunk_by(|a, b| a.chain == b.chain)
            .next()
            .unwrap_or_default()
    }

    #[doc(hidden)]
    pub fn chain_of(&self, language: LanguageInfo) -> usize {
        let has_it = |stage: &&Stage| stage.source == language || stage.target == language;
        self.stages
            .iter()
            .find(has_it)
            .map_or(0, |stage| stage.chain)
    }

    /// Every language that a pass reads or writes, in order. One that stays within a group is left
    /// out if another has its name.
    #[doc(hidden)]
    pub fn languages(&self) -> Vec<LanguageInfo> {
        let stages = || self.stages.iter().chain(&self.spares);
        let ends = |stage: &Stage| match stage.within.first() {
            Some(group) => [group.source, group.target],
            None => [stage.source, stage.target],
        };
        let outer: Vec<LanguageInfo> = stages().flat_map(ends).collect();
        let is_hidden = |language: LanguageInfo| {
            let has_its_name =
                |other: &LanguageInfo| other.name.eq_ignore_ascii_case(language.name);
            !outer.contains(&language) && outer.iter().any(has_its_name)
        };
        let mut languages = Vec::new();
        for language in stages().flat_map(|stage| [stage.source, stage.target]) {
            if !languages.contains(&language) && !is_hidden(language) {
                languages.push(language);
            }
        }
        languages
    }
}

/// Checks that each pass reads what the one before it writes.
pub fn check_order(stages: &[Stage]) -> Result<(), PipelineError> {
    let rounds = stages.chunk_by(|a, b| {
        a.repetition.is_some() && (a.repetition, a.chain) == (b.repetition, b.chain)
    });
    let wraps = rounds.filter(|round| round[0].repetition.is_some());
    let pairs = stages.windows(2).map(|pair| (&pair[0], &pair[1]));
    for (before, after) in pairs.chain(wraps.map(|round| (&round[round.len() - 1], &round[0]))) {
        if before.target != after.source && before.chain == after.chain {
            let (made, read) = (before.target.name, after.source.name);
            return Err(PipelineError(format!(
                "`{}` reads {read}, but it follows `{}`, which writes {made}",
                after.name, before.name,
            )));
        }
    }
    Ok(())
}

/// A program in a language that only optimisations read still needs the pass that leaves it.
pub fn remove_optimisations(stages: &mut Vec<Stage>) {
    let Some(start) = stages.first().map(|first| first.source) else {
        return;
    };
    let is_read = (stages.iter()).any(|stage| !stage.is_optimisation && stage.source == start);
    let leaves_it = |stage: &Stage| stage.source == start && stage.target != start;
    group::retain(stages, |stage| {
        !stage.is_optimisation || !is_read && leaves_it(stage)
    });
}

fn names(stages: &[Stage]) -> impl Iterator<Item = &'static str> {
    stages.iter().map(|stage| stage.name)
}

/// The names of flattened stages and of their groups, each once.
pub fn all_names(stages: &[Stage]) -> impl Iterator<Item = &'static str> {
    let mut seen = Vec::new();
    for stage in stages {
        for name in (stage.within.iter().map(|group| group.name)).chain([stage.name]) {
            if !seen.contains(&name) {
                seen.push(name);
            }
        }
    }
    seen.into_iter()
}

/// The stages up to the last that writes `goal`, for a program in `start`.
/// They end within a group only if nothing else writes it.
pub fn until(
    stages: &[Stage],
    start: LanguageInfo,
    goal: LanguageInfo,
) -> Result<&[Stage], PipelineError> {
    let writes = |stage: &Stage| stage.target == goal;
    let outer = (stages.iter()).rposition(|stage| writes(stage) && !stage.is_inner());
    let inner = || stages.iter().rposition(writes).filter(|_| start != goal);
    match outer.or_else(inner) {
        Some(last) => Ok(&stages[..=last]),
        None if start == goal => Ok(&[]),
        None => Err(PipelineError(format!(
            "no pass leads from {} to {}",
            start.name, goal.name
        ))),
    }
}

/// The message for a `name` that is none of the `known` ones.
pub fn unknown<'a>(kind: &str, name: &str, known: impl Iterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.collect();
    match nearest(name, known.iter().copied()) {
        Some(guess) => format!("there is no {kind} `{name}`; did you mean `{guess}`?"),
        None => format!(
            "there is no {kind} `{name}`; choose one of {}",
            known.join(", ")
        ),
    }
}
