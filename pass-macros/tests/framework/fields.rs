//! Lists, options and tuples, as fields and in patterns.

use pass_macros::prelude::*;

use crate::{check, parse, round_trip};

language! {
    Data {
        Value {
            Int(n: i64) => "{n}",
            List(items: [Value]) => "[{items,}]",
            Maybe(item: Value?) => "maybe({item})",
            Pair(both: (Value, bool)) => "pair{both}",
            Table(rows: [(Symbol, [Value?])]) => "table {{ {rows;} }}",
            Unwritten(tag: String, items: [Value], last: Value?),
        }
    }
}

#[test]
fn constructors_build_what_the_parser_reads() {
    use Data::*;
    assert_eq!(List((1..3).map(Int)), parse("[1, 2]"));
    assert_eq!(Maybe(None), parse("maybe()"));
    assert_eq!(Pair((Int(1), true)), parse("pair(1, true)"));
    let row = (Symbol::new("a"), vec![Some(Int(1)), None]);
    assert_eq!(Table([row]), parse("table { (a, [[1], []]) }"));
}

#[test]
fn a_production_without_notation_reads_as_a_call() {
    round_trip::<Data::Value>(r#"Unwritten("a\n", [1, 2], [3])"#);
    round_trip::<Data::Value>(r#"Unwritten("", [], [])"#);
}

struct Increment;

#[pass(Data => Data)]
impl Increment {
    fn value(&mut self, value: Value) -> Value {
        match value {
            Int(n) => Int(n + 1),
        }
    }
}

#[test]
fn generated_cases_reach_into_every_shape() {
    check(
        Increment,
        "[1, maybe(2), maybe(), pair(3, true)]",
        "[2, maybe(3), maybe(), pair(4, true)]",
    );
    check(
        Increment,
        "table { (a, [[1], []]) }",
        "table { (a, [[2], []]) }",
    );
}

struct Reshape;

#[pass(Data => Data)]
impl Reshape {
    fn value(&mut self, value: Value) -> Value {
        match value {
            List([]) | Maybe(None) => Int(0),
            List([rec!(only)]) | Maybe(Some(rec!(only))) => only,
            List([Int(0), rest @ ..]) => List(rest),
            List([.., Int(9)]) => Int(9),
            Pair((rec!(kept), true)) => kept,
            Table([(_, [Some(first), ..])]) => first,
            Unwritten {
                items: rec!(items),
                last: rec!(last),
                ..
            } => List(items.into_iter().chain(last)),
        }
    }
}

#[test]
fn patterns_take_every_shape_apart() {
    check(Reshape, "[[], maybe(), [maybe(5)]]", "[0, 0, 5]");
    check(Reshape, "[0, [], 2]", "[[], 2]");
    check(Reshape, "[1, 2, 9]", "9");
    check(
        Reshape,
        "[pair([], true), pair([], false)]",
        "[0, pair(0, false)]",
    );
    check(Reshape, "table { (a, [[7], []]) }", "7");
    check(Reshape, r#"Unwritten("", [[1]], [[2]])"#, "[1, 2]");
}

struct Reverse;

#[pass(Data => Data)]
impl Reverse {
    fn value(&mut self, value: Value) -> Value {
        match value {
            List(rec!(mut items)) => {
                items.reverse();
                List(items)
            }
        }
    }
}

#[test]
fn a_translated_field_can_be_mutable() {
    check(Reverse, "[1, [2, 3]]", "[[3, 2], 1]");
}
