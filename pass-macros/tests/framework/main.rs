//! The framework as its users see it, one module per topic. One binary links once.

mod analyses;
mod binders;
mod cases;
mod contexts;
mod deltas;
mod depth;
mod environments;
mod fields;
mod graphs;
mod groups;
mod inclusions;
mod keywords;
mod languages;
mod last_items;
mod literals;
mod lowerings;
mod matching;
mod names;
mod notation;
mod optional_notation;
mod own_parser;
mod parameters;
mod patterns;
mod properties;
mod recovery;
mod results;
mod spans;
mod terminals;
mod touching;
mod tracing;
mod words;

use std::fmt::Display;
use std::str::FromStr;

use pass_macros::{Diagnostic, Pass};

#[track_caller]
fn parse<T: FromStr<Err = Diagnostic>>(text: &str) -> T {
    match text.parse() {
        Ok(node) => node,
        Err(error) => panic!("{error}, at {:?} in:\n{text}", error.span().bytes()),
    }
}

/// Runs a pass from text to text.
#[track_caller]
fn check<P>(mut pass: P, input: &str, expected: &str)
where
    P: Pass<Source: FromStr<Err = Diagnostic>, Target: Display>,
{
    assert_eq!(pass.run(parse(input)).unwrap().to_string(), expected);
}

#[track_caller]
fn round_trip<T: FromStr<Err = Diagnostic> + Display>(text: &str) {
    assert_eq!(parse::<T>(text).to_string(), text);
}
