//! Which passes a command runs on which program.

use std::path::Path;

use super::arguments::Plan;
use super::dump::Heading;
use super::failure::Failure;
use super::{Driver, messages};
use crate::pipeline::{all_names, check_order, remove_optimisations, unknown, until};
use crate::program::{LanguageInfo, Program};
use crate::{Diagnostic, Pipeline, Source, Stage};

/// The input, and the passes that are still before it.
pub struct Start {
    pub program: Program,
    /// The pass that wrote the input, if it is a dump that says so.
    pub after: Option<String>,
    pub stages: Vec<Stage>,
}

impl Start {
    /// The passes explain a wrong source file best, but they trust a dump.
    pub fn verify(&self, pipeline: &Pipeline) -> Result<(), Failure> {
        if self.program.language() != pipeline.languages()[0] {
            self.program.verify()?;
        }
        Ok(())
    }
}

pub fn start(driver: &Driver, plan: &Plan, source: &Source) -> Result<Start, Failure> {
    let start = unverified_start(driver, plan, source)?;
    start.verify(&driver.pipeline).map(|()| start)
}

pub fn unverified_start(driver: &Driver, plan: &Plan, source: &Source) -> Result<Start, Failure> {
    let pipeline = &driver.pipeline;
    for name in &plan.watch.print_after {
        find(pipeline, name)?;
    }
    let heading = Heading::of(source.text())?;
    let mut language = language_of(pipeline, source, &heading)?;
    let chosen = (plan.passes.as_ref().map(|list| named(pipeline, list))).transpose()?;
    let first = chosen.as_ref().and_then(|stages| stages.first());
    if heading.language.is_none() && first.is_none_or(|first| first.source != language) {
        language = driver.source_language(language, source.text());
    }
    let mut stages =
        chosen.unwrap_or_else(|| remaining(pipeline, language, heading.after).to_vec());
    if plan.passes.is_none() && !plan.level.optimises() {
        remove_optimisations(&mut stages);
    }
    check_order(&stages)?;
    if let Some(first) = stages.first().filter(|first| first.source != language) {
        let (pass, reads) = (first.name, first.source.name);
        return Err(Failure::Usage(format!(
            "`{pass}` reads {reads}, but {} is in {}",
            source.path(),
            language.name
        )));
    }
    // The two parsers can read one text differently, so a slip must not switch them in silence.
    let warn = |error: Diagnostic| {
        let (path, name, reason) = (source.path(), language.name, error.message());
        messages::warning(format!(
            "{path} is read by the notations of {name} alone, since its usual parser says: {reason}"
        ));
    };
    Ok(Start {
        program: driver.read_noting(language, source.text(), warn)?,
        after: heading.after.map(String::from),
        stages,
    })
}

/// The passes that lead to `goal`, with one that is only on offer as the last if need be.
pub fn route(
    stages: &[Stage],
    spares: &[Stage],
    start: LanguageInfo,
    goal: LanguageInfo,
) -> Result<Vec<Stage>, Failure> {
    let detour = |spare: &[Stage]| {
        let before = until(stages, start, spare[0].source).ok()?;
        (spare[spare.len() - 1].target == goal).then(|| [before, spare].concat())
    };
    let direct = until(stages, start, goal).map(<[Stage]>::to_vec);
    let mut spares = spares.split_inclusive(|stage| !stage.is_inner());
    Ok(direct.or_else(|error| spares.find_map(detour).ok_or(error))?)
}

pub fn language(pipeline: &Pipeline, name: &str) -> Result<LanguageInfo, Failure> {
    let languages = pipeline.languages();
    let found = languages
        .iter()
        .find(|language| language.name.eq_ignore_ascii_case(name));
    found.copied().ok_or_else(|| {
        let names: Vec<String> = languages
            .iter()
            .map(|language| language.extension())
            .collect();
        Failure::Usage(unknown("language", name, names.iter().map(String::as_str)))
    })
}

/// The one that the extension names, or else the heading, or else the source language.
pub fn input_language(driver: &Driver, source: &Source) -> Result<LanguageInfo, Failure> {
    let heading = Heading::of(source.text())?;
    let named = language_of(&driver.pipeline, source, &heading)?;
    Ok(match heading.language {
        Some(_) => named,
        None => driver.source_language(named, source.text()),
    })
}

fn language_of(
    pipeline: &Pipeline,
    source: &Source,
    heading: &Heading<'_>,
) -> Result<LanguageInfo, Failure> {
    let by_extension = Path::new(source.path())
        .extension()
        .and_then(|extension| language(pipeline, extension.to_str()?).ok());
    let named = match (by_extension, heading.language) {
        (Some(language), _) => language,
        (None, Some(name)) => language(pipeline, name)?,
        (None, None) => pipeline.languages()[0],
    };
    // Another language may hide one that stays within a group, but its writer tells them apart.
    let is_writer = |stage: &&Stage| {
        heading.after.is_some_and(|name| stage.ends(name))
            && stage.target.extension() == named.extension()
    };
    let writer = pipeline.stages.iter().find(is_writer);
    Ok(writer.map_or(named, |writer| writer.target))
}

fn remaining<'a>(
    pipeline: &'a Pipeline,
    language: LanguageInfo,
    after: Option<&str>,
) -> &'a [Stage] {
    let stages = &pipeline.stages;
    let writer = stages
        .iter()
        .position(|stage| after.is_some_and(|name| stage.ends(name)) && stage.target == language);
    let next = writer.map(|writer| {
        // Passes that are repeated may have more to do.
        let is_repeated = |stage: &Stage| {
            stage.repetition.is_some() && stage.repetition == stages[writer].repetition
        };
        stages
            .iter()
            .position(|stage| is_repeated(stage) && stage.source == language)
            .unwrap_or(writer + 1)
    });
    // A chain may end in the language that it starts from, and then takes its own output again.
    let next = next.filter(|&next| {
        stages
            .get(next)
            .is_some_and(|stage| stage.source == language)
    });
    pipeline.rest_of_chain(next.or_else(|| {
        let reader = stages.iter().position(|stage| stage.source == language);
        reader.filter(|&first| writer.is_none() || stages[first].target != language)
    }))
}

/// The first pass called `name`, or the passes of the first such group.
fn find(pipeline: &Pipeline, name: &str) -> Result<Vec<Stage>, Failure> {
    let all = [&pipeline.stages[..], &pipeline.spares].concat();
    let first = all.iter().position(|stage| stage.is_part_of(name));
    let found = first.and_then(|first| {
        all[first..]
            .split_inclusive(|stage| stage.ends(name))
            .next()
    });
    let unknown = || Failure::Usage(unknown("pass", name, all_names(&all)));
    found.map(<[Stage]>::to_vec).ok_or_else(unknown)
}

/// Reads `a,repeat(b,c),d`.
fn named(pipeline: &Pipeline, list: &str) -> Result<Vec<Stage>, Failure> {
    let mut stages = Vec::new();
    let mut repetition = None;
    for (index, entry) in list
        .split(',')
        .map(str::trim)
        .filter(|entry| !entry.is_empty())
        .enumerate()
    {
        let opened = entry
            .strip_prefix("repeat(")
            .filter(|_| repetition.is_none());
        repetition = repetition.or(opened.map(|_| index));
        let name = opened.unwrap_or(entry);
        let closed = name.strip_suffix(')').filter(|_| repetition.is_some());
        let name = closed.unwrap_or(name).trim();
        for mut stage in find(pipeline, name)? {
            // A pass that is named by itself owes nothing to its place in the pipeline.
            if !stage.lies_in(name) {
                (stage.repetition, stage.within) = (None, Vec::new());
            }
            // A group may repeat some of its own passes.
            let own = stage.repetition;
            stages.push(Stage {
                repetition: repetition.or(own.map(|number| list.len() + number)),
                chain: 0,
                ..stage
            });
        }
        repetition = repetition.filter(|_| closed.is_none());
    }
    match repetition {
        Some(_) => Err(Failure::Usage(
            "`repeat(` in --passes lacks its `)`".to_string(),
        )),
        None => Ok(stages),
    }
}
