//! What `--time-passes` reports.

use std::fmt;
use std::time::Duration;

use crate::{Case, Stage};

/// One row for each pass. A pass that runs again adds to its row.
#[derive(Default)]
pub struct Timings(Vec<Timing>);

struct Timing {
    pass: &'static str,
    time: Duration,
    /// Of its last output.
    nodes: Option<usize>,
    cases: Vec<Case>,
}

impl Timings {
    pub fn record(&mut self, stage: &Stage, time: Duration, nodes: Option<usize>, before: &[Case]) {
        let timing = match self.0.iter().position(|timing| timing.pass == stage.name) {
            Some(row) => &mut self.0[row],
            None => self.0.push_mut(Timing {
                pass: stage.name,
                time: Duration::ZERO,
                nodes,
                cases: before
                    .iter()
                    .map(|case| Case { fired: 0, ..*case })
                    .collect(),
            }),
        };
        (timing.time, timing.nodes) = (timing.time + time, nodes);
        for ((total, before), after) in timing.cases.iter_mut().zip(before).zip((stage.cases)()) {
            total.fired += after.fired - before.fired;
        }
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
                "{:>10.2} {nodes:>9}  {}",
                milliseconds(timing.time),
                timing.pass
            )?;
            for case in &timing.cases {
                writeln!(f, "{:>29} × {}: {}", case.fired, case.method, case.pattern)?;
            }
        }
        let total = self.0.iter().map(|timing| timing.time).sum();
        writeln!(f, "{:>10.2} {:>9}  total", milliseconds(total), "")
    }
}
