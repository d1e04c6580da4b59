//! The explorer: one page with a program after every pass.
//!
//! Each stage and each trace is compressed JSON in an element of its own, which the script unpacks
//! when it is first shown. So a large program opens as quickly as a small one, and nothing from
//! the input is ever HTML. `page.js` states the types of the JSON.

mod listing;
mod source;

use std::time::Duration;

use base64::Engine;
use serde_json::{Value, json};
use similar::{Algorithm, TextDiff};

use super::arguments::Tracing;
use super::failure::Failure;
use super::select::Start;
use super::{messages, step};
use crate::program::Program;
use crate::steps::Event;
use crate::{Halt, Pipeline, Source, Stage};

/// How many bytes the states of one trace may have.
const LONGEST_TRACE: usize = 2 << 20;
/// After this, a diff is finished with less care.
const DIFF_TIME: Duration = Duration::from_millis(200);

type History = [(Stage, Duration, Program)];

#[derive(Default)]
struct Parts(String, usize);

impl Parts {
    /// Gives the number by which the script finds it.
    fn add(&mut self, part: &Value) -> usize {
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(part.to_string().as_bytes(), 3);
        let text = base64::engine::general_purpose::STANDARD.encode(packed);
        self.0 += &format!(
            "<script type=\"application/octet-stream\" id=\"part-{}\">{text}</script>\n",
            self.1
        );
        self.1 += 1;
        self.1 - 1
    }
}

pub fn page(
    pipeline: &Pipeline,
    source: &Source,
    start: &Start,
    history: &History,
    tracing: &Tracing,
    options: &[(&str, String)],
    failure: Option<&Failure>,
) -> String {
    let mut parts = Parts::default();
    let index = json!({
        "file": source.path(),
        "source": parts.add(&source::listing(source, &start.program)),
        "stages": stages(&start.program, history, &mut parts),
        "traces": traces(pipeline, start, history, tracing, options, &mut parts),
        "failure": failure.map(|failure| match failure {
            Failure::Rejected(diagnostic) => diagnostic.render(source),
            Failure::Usage(message) | Failure::Internal(message) => message.clone(),
            Failure::Environment(error) => format!("{error:#}"),
        }),
    });
    let number = parts.add(&index);
    include_str!("page.html")
        .replace("INDEX", &number.to_string())
        .replace("/* style */", include_str!("page.css"))
        .replace(
            "/* script */",
            &[include_str!("listing.js"), include_str!("page.js")].concat(),
        )
        .replace("<!-- parts -->", &parts.0)
}

/// The input, as it is printed, and then the output of each pass.
fn stages(input: &Program, history: &History, parts: &mut Parts) -> Vec<Value> {
    let (mut before, mut listing) = (input.language(), listing::of_program(input));
    let mut part = parts.add(&listing);
    let mut stages = vec![json!({
        "pass": "input", "summary": "The program as it was read.", "language": before.name,
        "milliseconds": null, "nodes": input.node_count(), "listing": part, "changes": null, "delta": "",
    })];
    for (stage, time, program) in history {
        let old = std::mem::replace(&mut listing, listing::of_program(program));
        if old != listing {
            part = parts.add(&listing);
        }
        let [old, new] =
            [&old, &listing].map(|listing| listing["text"].as_str().unwrap_or_default());
        let delta = match ((before.grammar)(), (stage.target.grammar)()) {
            _ if before == stage.target => format!("// {} stays {0}.", before.name),
            (Some(base), Some(grammar)) => grammar.delta_from(base),
            (None, Some(grammar)) => grammar.to_string(),
            (_, None) => format!("// {} has no spec.", stage.target.name),
        };
        stages.push(json!({
            "pass": stage.dump_name(), "summary": stage.summary, "language": stage.target.name,
            "milliseconds": time.as_secs_f64() * 1000.0, "nodes": program.node_count(), "listing": part,
            "changes": (old != new).then(|| parts.add(&changes(old, new))), "delta": delta,
        }));
        before = stage.target;
    }
    stages
}

/// For each stretch of lines that differs: its start and end before, and after.
fn changes(old: &str, new: &str) -> Value {
    let diff = TextDiff::configure()
        .algorithm(Algorithm::Patience)
        .timeout(DIFF_TIME)
        .diff_lines(old, new);
    let changed = diff
        .ops()
        .iter()
        .filter(|op| op.tag() != similar::DiffTag::Equal);
    changed
        .map(|op| {
            json!([
                op.old_range().start,
                op.old_range().end,
                op.new_range().start,
                op.new_range().end
            ])
        })
        .collect()
}

fn traces(
    pipeline: &Pipeline,
    start: &Start,
    history: &History,
    tracing: &Tracing,
    options: &[(&str, String)],
    parts: &mut Parts,
) -> Vec<Value> {
    let mut unmet_usage = None;
    let trace = |name: &str| {
        let (stepper, _) = step::choose(pipeline, Some(name), start).ok()?;
        let (program, stage) = if stepper.language == start.program.language() {
            (&start.program, "as read".to_string())
        } else {
            let (stage, _, program) = history
                .iter()
                .rfind(|entry| entry.0.target == stepper.language)?;
            (program, format!("after {}", stage.dump_name()))
        };
        let (mut states, mut size) = (Vec::<Value>::new(), 0);
        let end = step::run(stepper, program, tracing, options, &mut |event| {
            match (event, states.last_mut()) {
                (Event::State(..), _) if size > LONGEST_TRACE => return Err(Halt::OutOfSteps),
                (Event::State(state, redex), _) => {
                    size += state.text.len();
                    states.push(listing::of_state(state, redex));
                }
                (Event::Rule(name), Some(last)) => last["rule"] = json!(name),
                (Event::Output(text), Some(last)) => last["output"] = json!(text),
                _ => {}
            }
            Ok(())
        });
        let count = states.len().saturating_sub(1);
        let end = match end {
            Ok(result) => format!("Result: {result}"),
            Err(Halt::OutOfSteps) if size > LONGEST_TRACE => format!(
                "The trace is cut short after {count} steps, because its states are so large."
            ),
            Err(Halt::OutOfSteps) => {
                format!("The trace is cut short after {count} steps; --max-steps N allows more.")
            }
            Err(Halt::Usage(usage)) => {
                unmet_usage = Some(usage.clone());
                format!("The program needs other arguments after `--` ({usage}).")
            }
            Err(halt) => format!("Error: {halt}"),
        };
        Some(
            json!({ "name": name, "stage": stage, "end": end, "states": parts.add(&states.into()) }),
        )
    };
    let traces = step::names(pipeline)
        .into_iter()
        .filter_map(trace)
        .collect();
    if let Some(usage) = unmet_usage {
        messages::warning(format!(
            "the page has no steps without the right arguments after `--` ({usage})"
        ));
    }
    traces
}
