//! Unified diffs.

use std::time::Duration;

use super::messages;

pub fn plain_diff(before: &str, after: &str, [old, new]: &[String; 2]) -> String {
    let diff = similar::TextDiff::configure()
        .timeout(Duration::from_secs(2))
        .diff_lines(before, after);
    diff.unified_diff().header(old, new).to_string()
}

/// A unified diff, coloured if standard error is a terminal.
pub fn diff(before: &str, after: &str, headings: &[String; 2]) -> String {
    let diff = plain_diff(before, after, headings);
    if !messages::has_colour() {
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
