//! What `passes` and `languages` print.

use super::failure::Failure;
use super::select;
use crate::grammar::Grammar;
use crate::{Pipeline, Stage};

pub fn passes(pipeline: &Pipeline, optimises: bool) -> String {
    let all = || pipeline.stages.iter().chain(&pipeline.spares);
    let arrow = |stage: &Stage| {
        format!(
            "{} -> {}",
            stage.source.extension(),
            stage.target.extension()
        )
    };
    let name_width = all().map(|stage| stage.name.len()).max().unwrap_or(0);
    let arrow_width = all().map(|stage| arrow(stage).len()).max().unwrap_or(0);
    let row = |stage: &Stage| {
        let level = if stage.is_optimisation { " (-O2)" } else { "" };
        let repeated = if stage.repetition.is_some() {
            " (repeated)"
        } else {
            ""
        };
        let row = format!(
            "{:name_width$}  {:arrow_width$}  {}{level}{repeated}",
            stage.name,
            arrow(stage),
            stage.summary
        );
        format!("{}\n", row.trim_end())
    };
    let mut listing = String::new();
    for chain in pipeline.stages.chunk_by(|a, b| a.chain == b.chain) {
        if !listing.is_empty() {
            listing += &format!("\nFrom {}:\n", chain[0].source.extension());
        }
        let running = chain
            .iter()
            .filter(|stage| optimises || !stage.is_optimisation);
        listing.extend(running.map(row));
    }
    if !pipeline.spares.is_empty() {
        listing += "\nOnly with --passes:\n";
        listing.extend(pipeline.spares.iter().map(row));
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
