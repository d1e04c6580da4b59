//! Blames random programs, until one shows a wrong pass.

use std::time::Duration;

use anyhow::Context;
use indicatif::ProgressBar;

use super::arguments::{Fuzzing, Trial};
use super::behaviour::End;
use super::commands::Session;
use super::failure::Failure;
use super::watch::{shell_word, this_command};
use super::{dump, note, print};
use crate::Source;

/// A program that needs more tells no more, and holds up the others.
const MAX_STEPS: u64 = 200_000;

pub fn fuzz(session: &mut Session<'_>, options: &Fuzzing) -> Result<(), Failure> {
    let trial = Trial {
        max_steps: Some(max_steps(options)),
        ..options.trial
    };
    let generator = session.generator(options.language.as_deref())?;
    let extension = generator.language.extension();
    let (progress, mut unfinished) = (ProgressBar::new(options.count), 0);
    for seed in (0..options.count).map(|index| options.seed.wrapping_add(index)) {
        let text = (generator.generate)(seed);
        session.source = Some(Source::new(&format!("seed-{seed}.{extension}"), &text));
        match session.blame(&options.plan, &trial, &[]) {
            Ok((_, end)) => unfinished += u64::from(matches!(end, Some(End::Unfinished))),
            Err(failure @ (Failure::Usage(_) | Failure::Environment(_))) => return Err(failure),
            Err(failure) => {
                progress.finish_and_clear();
                failure.report(session.source.as_ref());
                return Err(save(session, options, seed, &extension, &text)?);
            }
        }
        progress.inc(1);
        if progress.is_hidden() && progress.elapsed() > Duration::from_secs(10) {
            note(&format!(
                "{} of {} programs\n",
                progress.position(),
                options.count
            ));
            progress.reset_elapsed();
        }
    }
    progress.finish_and_clear();
    if unfinished > 0 {
        note(&format!(
            "note: {unfinished} reached the step limit, and were compared that far\n"
        ));
    }
    Ok(print(&format!(
        "no pass is to blame in {} programs\n",
        options.count
    ))?)
}

fn max_steps(options: &Fuzzing) -> u64 {
    options.trial.max_steps.unwrap_or(MAX_STEPS)
}

fn save(
    session: &Session<'_>,
    options: &Fuzzing,
    seed: u64,
    extension: &str,
    text: &str,
) -> anyhow::Result<Failure> {
    let plan = &options.plan;
    let folder = plan
        .watch
        .dump_dir
        .clone()
        .unwrap_or_else(std::env::temp_dir);
    let path = dump::new_file(&folder, &format!("seed-{seed}-"), extension, text)
        .context("cannot save the failing program")?;
    let mut test = format!("{} blame{}", this_command(), session.flags);
    // The program may not end, and many of its smaller versions will not.
    test += &format!(" --max-steps {}", max_steps(options));
    if !plan.level.optimises() {
        test += " -O0";
    }
    if options.trial.no_native {
        test += " --no-native";
    }
    if let Some(passes) = &plan.passes {
        test += &format!(" --passes {}", shell_word(passes));
    }
    Ok(Failure::Internal(format!(
        "the program of seed {seed} fails\nit is saved; to shrink it:\n    {} reduce {} --test {}",
        this_command(),
        shell_word(&path.to_string_lossy()),
        shell_word(&test),
    )))
}
