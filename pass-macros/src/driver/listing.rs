//! What `passes` and `languages` print.

use super::failure::Failure;
use super::select;
use crate::grammar::Grammar;
use crate::pipeline::group;
use crate::program::LanguageInfo;
use crate::{Pipeline, Stage};

/// The name, the languages and the summary of each group that starts with `stage`, and its own.
fn rows(stage: &Stage) -> Vec<[String; 3]> {
    let row = |depth: usize, name: &str, languages: [LanguageInfo; 2], summary: String| {
        let arrow = languages.map(LanguageInfo::extension).join(" -> ");
        ["  ".repeat(depth) + name, arrow, summary]
    };
    let groups = (stage.within.iter().enumerate()).filter(|(_, group)| group.starts_here);
    let groups = groups.map(|(depth, group)| {
        row(
            depth,
            group.name,
            [group.source, group.target],
            group.summary.to_string(),
        )
    });
    let level = if stage.is_optimisation { " (-O2)" } else { "" };
    let repeated = stage.repetition.map_or("", |_| " (repeated)");
    let summary = format!("{}{level}{repeated}", stage.summary);
    let own = row(
        stage.within.len(),
        stage.name,
        [stage.source, stage.target],
        summary,
    );
    groups.chain([own]).collect()
}

pub fn passes(pipeline: &Pipeline, optimises: bool) -> String {
    let all = || (pipeline.stages.iter().chain(&pipeline.spares)).flat_map(rows);
    let [name_width, arrow_width] =
        [0, 1].map(|column| all().map(|row| row[column].len()).max().unwrap_or(0));
    let line = |[name, arrow, summary]: [String; 3]| {
        let line = format!("{name:name_width$}  {arrow:arrow_width$}  {summary}");
        format!("{}\n", line.trim_end())
    };
    let mut listing = String::new();
    for chain in pipeline.stages.chunk_by(|a, b| a.chain == b.chain) {
        if !listing.is_empty() {
            listing += &format!("\nFrom {}:\n", chain[0].source.extension());
        }
        let mut running = chain.to_vec();
        group::retain(&mut running, |stage| optimises || !stage.is_optimisation);
        listing.extend(running.iter().flat_map(rows).map(line));
    }
    if !pipeline.spares.is_empty() {
        listing += "\nOnly with --passes:\n";
        listing.extend(pipeline.spares.iter().flat_map(rows).map(line));
    }
    listing
}

pub fn languages(
    pipeline: &Pipeline,
    name: Option<&str>,
    base: Option<&str>,
) -> Result<String, Failure> {
    let grammar = |name: &str| -> Result<&'static Grammar, Failure> {
        let language = select::language(pipeline, name)?;
        (language.grammar)().ok_or_else(|| {
            Failure::Usage(format!("{} has no spec, and so no grammar", language.name))
        })
    };
    Ok(match (name, base) {
        (Some(name), Some(base)) => format!("{}\n", grammar(name)?.delta_from(grammar(base)?)),
        (Some(name), None) => format!("{}\n", grammar(name)?),
        (None, _) => pipeline
            .languages()
            .iter()
            .map(|language| language.extension() + "\n")
            .collect(),
    })
}
