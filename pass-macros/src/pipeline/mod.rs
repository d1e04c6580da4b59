//! A compiler as a list of passes.

pub mod program;
pub mod run;

use std::fmt;
use std::rc::Rc;

use crate::steps::Stepper;
use crate::{Case, Diagnostic, Halt, Language, Pass, Result, Steps, nearest};
use program::{LanguageInfo, Program};

/// Passes in order. Each edit names a pass, and a mistake in one is kept for
/// [`check`](Pipeline::check), which comes before anything runs.
///
/// A pass is cloned for each run, so it always starts from the state that it was added with.
#[derive(Clone, Default)]
#[must_use]
pub struct Pipeline {
    pub(crate) stages: Vec<Stage>,
    /// Passes that run only when `--passes` names them.
    pub(crate) spares: Vec<Stage>,
    pub(crate) steppers: Vec<Stepper>,
    mistake: Option<String>,
}

/// A pass that can stand in a [`Pipeline`]. Any cloneable [`Pass`] between two
/// [`Language`]s converts into one.
#[derive(Clone)]
pub struct Stage {
    pub(crate) name: &'static str,
    pub(crate) summary: &'static str,
    pub(crate) source: LanguageInfo,
    pub(crate) target: LanguageInfo,
    pub(crate) is_optimisation: bool,
    /// Neighbours with the same number are repeated together until nothing changes.
    pub(crate) repetition: Option<usize>,
    /// 0, unless it came through [`Pipeline::beside`].
    pub(crate) chain: usize,
    pub(crate) run: Rc<Run>,
    pub(crate) cases: fn() -> Vec<Case>,
}

type Run = dyn Fn(&Program) -> Result<Program>;

impl<P> From<P> for Stage
where
    P: Pass<Source: Language, Target: Language> + Clone + 'static,
{
    fn from(pass: P) -> Stage {
        Stage {
            name: P::NAME,
            summary: P::SUMMARY,
            source: LanguageInfo::of::<P::Source>(),
            target: LanguageInfo::of::<P::Target>(),
            is_optimisation: false,
            repetition: None,
            chain: 0,
            run: Rc::new(move |program| {
                let input = program
                    .get::<P::Source>()
                    .expect("the pipeline was checked");
                pass.clone().run(input.clone()).map(Program::new)
            }),
            cases: P::cases,
        }
    }
}

impl Stage {
    /// A pass that `-O0` leaves out.
    pub fn optimisation(pass: impl Into<Stage>) -> Stage {
        Stage {
            is_optimisation: true,
            ..pass.into()
        }
    }

    /// A pass under another name, which tells it from others of its type.
    pub fn named(name: &'static str, pass: impl Into<Stage>) -> Stage {
        Stage {
            name,
            ..pass.into()
        }
    }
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

    /// Adds a pass before the first one called `name`.
    pub fn insert_before(self, name: &str, pass: impl Into<Stage>) -> Pipeline {
        self.edit(name, |stages, index| insert(stages, index, 0, pass.into()))
    }

    /// Adds a pass after the first one called `name`.
    pub fn insert_after(self, name: &str, pass: impl Into<Stage>) -> Pipeline {
        self.edit(name, |stages, index| insert(stages, index, 1, pass.into()))
    }

    /// Puts a pass in place of the first one called `name`.
    pub fn replace(self, name: &str, pass: impl Into<Stage>) -> Pipeline {
        self.edit(name, |stages, index| {
            stages[index] = Stage {
                repetition: stages[index].repetition,
                chain: stages[index].chain,
                ..pass.into()
            };
        })
    }

    /// Removes the first pass called `name`.
    pub fn remove(self, name: &str) -> Pipeline {
        self.edit(name, |stages, index| drop(stages.remove(index)))
    }

    /// Removes every [optimisation](Stage::optimisation), as `-O0` does.
    pub fn without_optimisations(mut self) -> Pipeline {
        remove_optimisations(&mut self.stages);
        self
    }

    fn edit(mut self, name: &str, edit: impl FnOnce(&mut Vec<Stage>, usize)) -> Pipeline {
        match self.stages.iter().position(|stage| stage.name == name) {
            Some(index) => edit(&mut self.stages, index),
            None => {
                self.mistake = self
                    .mistake
                    .or(Some(unknown("pass", name, names(&self.stages))))
            }
        }
        self
    }

    /// The names of its passes, in order.
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        names(&self.stages)
    }

    /// Checks that every edit found its pass, and that each pass reads what the one before it writes.
    pub fn check(&self) -> Result<(), PipelineError> {
        if let Some(mistake) = &self.mistake {
            return Err(PipelineError(mistake.clone()));
        }
        let rounds = self.stages.chunk_by(|a, b| {
            a.repetition.is_some() && (a.repetition, a.chain) == (b.repetition, b.chain)
        });
        let wraps = rounds.filter(|round| round[0].repetition.is_some());
        let pairs = self.stages.windows(2).map(|pair| (&pair[0], &pair[1]));
        for (before, after) in pairs.chain(wraps.map(|round| (&round[round.len() - 1], &round[0])))
        {
            if before.target != after.source && before.chain == after.chain {
                let (made, read) = (before.target.name, after.source.name);
                return Err(PipelineError(format!(
                    "`{}` reads {read}, but it follows `{}`, which writes {made}",
                    after.name, before.name,
                )));
            }
        }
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
        let refusal = |error: PipelineError| Diagnostic::new(error.0);
        self.check().map_err(refusal)?;
        let first = self
            .stages
            .iter()
            .position(|stage| stage.source == LanguageInfo::of::<Source>());
        let rest = self.rest_of_chain(first);
        let stages = until(
            rest,
            LanguageInfo::of::<Source>(),
            LanguageInfo::of::<Target>(),
        )
        .map_err(refusal)?;
        let result = run::run(stages, Program::new(program), &mut |stage, input| {
            (stage.run)(input).map(Some)
        })?;
        Ok(result
            .get::<Target>()
            .expect("the last pass writes it")
            .clone())
    }

    /// The stage at `index`, and those after it in its chain.
    pub(crate) fn rest_of_chain(&self, index: Option<usize>) -> &[Stage] {
        let rest = &self.stages[index.unwrap_or(self.stages.len())..];
        rest.chunk_by(|a, b| a.chain == b.chain)
            .next()
            .unwrap_or_default()
    }

    pub(crate) fn chain_of(&self, language: LanguageInfo) -> usize {
        let has_it = |stage: &&Stage| stage.source == language || stage.target == language;
        self.stages
            .iter()
            .find(has_it)
            .map_or(0, |stage| stage.chain)
    }

    /// Every language that a pass reads or writes, in order.
    pub(crate) fn languages(&self) -> Vec<LanguageInfo> {
        let mut languages = Vec::new();
        for language in self
            .stages
            .iter()
            .chain(&self.spares)
            .flat_map(|stage| [stage.source, stage.target])
        {
            if !languages.contains(&language) {
                languages.push(language);
            }
        }
        languages
    }
}

/// A program in a language that only optimisations read still needs the pass that leaves it.
pub(crate) fn remove_optimisations(stages: &mut Vec<Stage>) {
    let Some(start) = stages.first().map(|first| first.source) else {
        return;
    };
    let is_read = (stages.iter()).any(|stage| !stage.is_optimisation && stage.source == start);
    let leaves_it = |stage: &Stage| stage.source == start && stage.target != start;
    stages.retain(|stage| !stage.is_optimisation || !is_read && leaves_it(stage));
}

/// A pass that lands between two repeated ones is repeated with them.
fn insert(stages: &mut Vec<Stage>, neighbour: usize, offset: usize, stage: Stage) {
    let (chain, index) = (stages[neighbour].chain, neighbour + offset);
    let around = |index: Option<usize>| stages.get(index?)?.repetition;
    let repetition =
        around(Some(index)).filter(|&round| around(index.checked_sub(1)) == Some(round));
    stages.insert(
        index,
        Stage {
            repetition,
            chain,
            ..stage
        },
    );
}

fn names(stages: &[Stage]) -> impl Iterator<Item = &'static str> {
    stages.iter().map(|stage| stage.name)
}

/// The stages up to the last that writes `goal`, for a program in `start`.
pub(crate) fn until(
    stages: &[Stage],
    start: LanguageInfo,
    goal: LanguageInfo,
) -> Result<&[Stage], PipelineError> {
    match stages.iter().rposition(|stage| stage.target == goal) {
        Some(last) => Ok(&stages[..=last]),
        None if start == goal => Ok(&[]),
        None => Err(PipelineError(format!(
            "no pass leads from {} to {}",
            start.name, goal.name
        ))),
    }
}

pub(crate) fn unknown<'a>(kind: &str, name: &str, known: impl Iterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.collect();
    match nearest(name, known.iter().copied()) {
        Some(guess) => format!("there is no {kind} `{name}`; did you mean `{guess}`?"),
        None => format!(
            "there is no {kind} `{name}`; choose one of {}",
            known.join(", ")
        ),
    }
}
