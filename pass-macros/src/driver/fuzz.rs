//! Blames random programs, until one shows a wrong pass.

use std::time::Duration;

use indicatif::ProgressBar;
use rustc_hash::FxHashSet;

use super::arguments::{Fuzzing, Trial};
use super::behaviour::End;
use super::failure::Failure;
use super::session::Session;
use super::shell::{shell_word, this_command};
use super::suspects::listed;
use super::{note, print, temporary};
use crate::{Pipeline, Source};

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
    let mut coverage = Coverage::default();
    for seed in (0..options.count).map(|index| options.seed.wrapping_add(index)) {
        let text = (generator.generate)(seed);
        session.source = Some(Source::new(&format!("seed-{seed}.{extension}"), &text));
        match session.blame(&options.plan, &trial, &[]) {
            Ok(findings) => {
                unfinished += u64::from(matches!(findings.end, Some(End::Unfinished)));
                coverage.ran.extend(findings.ran);
                coverage.compared.extend(findings.compared);
            }
            Err(failure @ (Failure::Usage(_) | Failure::Environment(_))) => return Err(failure),
            Err(failure) => {
                progress.finish_and_clear();
                failure.report(session.source.as_ref());
                return Err(save(session, options, seed, &extension, &text));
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
        "no pass is to blame in {} programs\n{}",
        options.count,
        coverage.gaps(&session.driver.pipeline)
    ))?)
}

/// The passes that some program went through, and those that lay between two of its runs.
#[derive(Default)]
struct Coverage {
    ran: FxHashSet<&'static str>,
    compared: FxHashSet<&'static str>,
}

impl Coverage {
    /// A line for each reason why the result says nothing of some passes.
    fn gaps(&self, pipeline: &Pipeline) -> String {
        let (uncompared, not_run): (Vec<_>, Vec<_>) = (pipeline.stages.iter())
            .chain(&pipeline.spares)
            .map(|stage| stage.name)
            .filter(|name| !self.compared.contains(name))
            .partition(|name| self.ran.contains(name));
        let line = |reason: &str, passes: &[&str]| match passes {
            [] => String::new(),
            _ => format!("not tested, since {reason}: {}\n", listed(passes)),
        };
        line("they did not run", &not_run)
            + &line(
                "the program was not run both before and after them",
                &uncompared,
            )
    }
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
) -> Failure {
    let plan = &options.plan;
    let dump_dir = plan.watch.dump_dir.as_deref();
    let path = match temporary::save(dump_dir, &format!("seed-{seed}-"), extension, text) {
        Ok(path) => path,
        Err(error) => {
            return Failure::Internal(format!(
                "the program of seed {seed} fails, and could not be saved: {error:#}\nto print it:\n    {} generate --seed {seed} --language {extension}",
                this_command()
            ));
        }
    };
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
    Failure::Internal(format!(
        "the program of seed {seed} fails\nit is saved; to shrink it:\n    {} reduce {} --test {}",
        this_command(),
        shell_word(&path.to_string_lossy()),
        shell_word(&test),
    ))
}
