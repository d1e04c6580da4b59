//! What `--time-passes` reports.

use std::fmt;
use std::time::Duration;

use crate::{Case, Stage};

/// One row for each pass and group. A pass that runs again adds to its row.
#[derive(Default)]
pub struct Timings(Vec<Timing>);

struct Timing {
    pass: &'static str,
    /// How many groups it lies in.
    depth: usize,
    time: Duration,
    /// Of its last output.
    nodes: Option<usize>,
    cases: Vec<Case>,
}

impl Timings {
    pub fn record(&mut self, stage: &Stage, time: Duration, nodes: Option<usize>, before: &[Case]) {
        for (depth, group) in stage.within.iter().enumerate() {
            self.add(group.name, depth, time, nodes, &[]);
        }
        let timing = self.add(stage.name, stage.within.len(), time, nodes, before);
        for ((total, before), after) in timing.cases.iter_mut().zip(before).zip((stage.cases)()) {
            total.fired += after.fired - before.fired;
        }
    }

    fn add(
        &mut self,
        pass: &'static str,
        depth: usize,
        time: Duration,
        nodes: Option<usize>,
        before: &[Case],
    ) -> &mut Timing {
        let timing = match self.0.iter().position(|timing| timing.pass == pass) {
            Some(row) => &mut self.0[row],
            None => self.0.push_mut(Timing {
                pass,
                depth,
                time: Duration::ZERO,
                nodes,
                cases: before
                    .iter()
                    .map(|case| Case { fired: 0, ..*case })
                    .collect(),
            }),
        };
        (timing.time, timing.nodes) = (timing.time + time, nodes);
        timing
    }
}

impl fmt::Display for Timings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return Ok(());
        }
        let milliseconds = |time: Duration| time.as_secs_f64() * 1000.0;
        writeln!(
            f,
            "        ms     nodes  pass, and how often each of its cases fired"
        )?;
        for timing in &self.0 {
            let nodes = timing
                .nodes
                .map_or(String::new(), |nodes| nodes.to_string());
            writeln!(
                f,
                "{:>10.2} {nodes:>9}  {}{}",
                milliseconds(timing.time),
                "  ".repeat(timing.depth),
                timing.pass
            )?;
            for case in &timing.cases {
                writeln!(f, "{:>29} × {}: {}", case.fired, case.method, case.pattern)?;
            }
        }
        let outermost = self.0.iter().filter(|timing| timing.depth == 0);
        let total = outermost.map(|timing| timing.time).sum();
        writeln!(f, "{:>10.2} {:>9}  total", milliseconds(total), "")
    }
}
