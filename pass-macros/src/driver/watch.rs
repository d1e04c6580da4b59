//! Runs passes under the options that watch them.

use std::fmt::Write;
use std::io::IsTerminal;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use anyhow::Context;

use super::arguments::Watch;
use super::failure::Failure;
use super::{dump, note};
use crate::pipeline::program::Program;
use crate::pipeline::run;
use crate::{Case, Source, Stage};

/// Gives the result, and the name of the pass that ran last.
pub fn run(
    watch: &Watch,
    source: &Source,
    stages: &[Stage],
    program: Program,
) -> Result<(Program, Option<&'static str>), Failure> {
    if let Some(folder) = &watch.dump_dir {
        std::fs::create_dir_all(folder)
            .with_context(|| format!("cannot create {}", folder.display()))?;
    }
    if let Some(name) = watch
        .print_after
        .iter()
        .find(|name| !stages.iter().any(|stage| stage.name == *name))
    {
        note(&format!(
            "warning: nothing is printed after `{name}`, which this command does not run\n"
        ));
    }
    let mut watcher = Watcher {
        watch,
        source,
        count: 0,
        last: None,
        optional: 0,
        timings: Vec::new(),
    };
    let result = run::run(stages, program, &mut |stage, input| {
        watcher.step(stage, input)
    });
    if watch.time_passes {
        note(&timing_table(&watcher.timings));
    }
    Ok((result?, watcher.last))
}

struct Watcher<'a> {
    watch: &'a Watch,
    source: &'a Source,
    /// How many passes have run, and the last of them.
    count: usize,
    last: Option<&'static str>,
    /// How many passes that could be left out have come up.
    optional: usize,
    timings: Vec<Timing>,
}

struct Timing {
    pass: &'static str,
    time: Duration,
    nodes: Option<usize>,
    cases: Vec<Case>,
}

impl Watcher<'_> {
    fn step(&mut self, stage: &Stage, input: &Program) -> Result<Option<Program>, Failure> {
        if self.is_past_limit(stage) {
            return Ok(None);
        }
        let (fired_before, start) = ((stage.cases)(), Instant::now());
        let Ok(output) = catch_unwind(AssertUnwindSafe(|| (stage.run)(input))) else {
            return Err(self.fault(stage, input, "panicked"));
        };
        let (time, output) = (start.elapsed(), output?);
        if self.watch.time_passes {
            let cases = (stage.cases)().into_iter().zip(fired_before);
            let cases = cases
                .map(|(case, before)| Case {
                    fired: case.fired - before.fired,
                    ..case
                })
                .collect();
            self.timings.push(Timing {
                pass: stage.name,
                time,
                nodes: output.node_count(),
                cases,
            });
        }
        self.count += 1;
        self.show(stage, input, &output)?;
        if let Some(Err(diagnostic)) = self.watch.verify_each.then(|| output.verify()) {
            // The pass is not to blame for what was wrong before it.
            input.verify()?;
            note(&format!("{}\n", diagnostic.render(self.source)));
            return Err(self.fault(
                stage,
                input,
                &format!("wrote {} that fails this check", stage.target.name),
            ));
        }
        self.last = Some(stage.name);
        Ok(Some(output))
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
        let (watch, name) = (self.watch, stage.name);
        if let Some(folder) = &watch.dump_dir {
            let file = folder.join(format!(
                "{:02}-{name}.{}",
                self.count,
                stage.target.extension()
            ));
            dump::write_atomically(&file, dump::text(output, Some(name)).as_bytes(), false)?;
        }
        if watch.print_after_all || watch.print_after.iter().any(|wanted| wanted == name) {
            let has_heading = (stage.target.grammar)().is_some();
            let heading = if has_heading {
                String::new()
            } else {
                format!("// {} after {name}\n", stage.target.name)
            };
            note(&format!("{heading}{}\n", dump::text(output, Some(name))));
        }
        if watch.print_changed {
            note(&changes(name, input, output));
        }
        Ok(())
    }

    /// Saves the pass's input, and says how to run the pass on it again.
    fn fault(&self, stage: &Stage, input: &Program, what: &str) -> Failure {
        let name = stage.name;
        let save = || -> anyhow::Result<std::path::PathBuf> {
            let folder = self
                .watch
                .dump_dir
                .clone()
                .unwrap_or_else(std::env::temp_dir);
            let (prefix, suffix) = (
                format!("before-{name}-"),
                format!(".{}", stage.source.extension()),
            );
            let (_, path) = tempfile::Builder::new()
                .prefix(&prefix)
                .suffix(&suffix)
                .tempfile_in(folder)?
                .keep()?;
            dump::write_atomically(&path, dump::text(input, self.last).as_bytes(), false)?;
            Ok(path)
        };
        let command = std::env::args_os().next().unwrap_or_default();
        Failure::Internal(match save() {
            Ok(path) => format!(
                "the pass `{name}` {what}\nits input is saved; to run it again:\n    {} opt {} --passes {name} --verify-each",
                shell_word(&command.to_string_lossy()),
                shell_word(&path.to_string_lossy()),
            ),
            Err(error) => {
                format!("the pass `{name}` {what}, and its input could not be saved: {error:#}")
            }
        })
    }
}

fn shell_word(word: &str) -> String {
    match word
        .chars()
        .all(|c| c.is_alphanumeric() || "/._-+".contains(c))
    {
        true => word.to_string(),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    }
}

fn changes(pass: &str, input: &Program, output: &Program) -> String {
    let (before, after) = (format!("{}\n", &**input), format!("{}\n", &**output));
    if before == after {
        return format!("// {pass} changed nothing\n");
    }
    let diff = similar::TextDiff::configure()
        .timeout(Duration::from_secs(2))
        .diff_lines(&before, &after);
    let (old, new) = (input.language().name, output.language().name);
    let diff = diff
        .unified_diff()
        .header(
            &format!("{old} before {pass}"),
            &format!("{new} after {pass}"),
        )
        .to_string();
    let wants_colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    if !(wants_colour && std::io::stderr().is_terminal()) {
        return diff;
    }
    let coloured = diff.lines().map(|line| match line.chars().next() {
        Some('-') => format!("\x1b[31m{line}\x1b[0m\n"),
        Some('+') => format!("\x1b[32m{line}\x1b[0m\n"),
        Some('@') => format!("\x1b[36m{line}\x1b[0m\n"),
        _ => format!("{line}\n"),
    });
    coloured.collect()
}

fn timing_table(timings: &[Timing]) -> String {
    let milliseconds = |time: Duration| time.as_secs_f64() * 1000.0;
    let mut table = format!(
        "{:>10} {:>9}  pass, and how often each of its cases fired\n",
        "ms", "nodes"
    );
    for Timing {
        pass,
        time,
        nodes,
        cases,
    } in timings
    {
        let nodes = nodes.map_or(String::new(), |nodes| nodes.to_string());
        let _ = writeln!(table, "{:>10.2} {nodes:>9}  {pass}", milliseconds(*time));
        for Case {
            method,
            pattern,
            fired,
        } in cases
        {
            let _ = writeln!(table, "{:>22}{fired:>7} × {method}: {pattern}", "");
        }
    }
    let total = timings.iter().map(|timing| timing.time).sum();
    table + &format!("{:>10.2} {:>9}  total\n", milliseconds(total), "")
}
