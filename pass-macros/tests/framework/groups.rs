//! Groups of passes, run and edited from Rust. `tests/driver` has them on the command line.

use pass_macros::Stage;
use pass_macros::prelude::*;

use crate::check;
use crate::languages::{Plain, Script};
use crate::parse;

/// Adds `show n`, so that the result tells which passes ran.
#[derive(Clone)]
struct Append(i64);

#[pass(Plain => Plain)]
impl Append {
    fn block(&mut self, block: Block) -> Block {
        block.with_body([block.body.clone(), vec![Show(Lit(self.0))]].concat())
    }
}

#[derive(Clone)]
struct Group(Pipeline);

#[pass(Plain => Plain, group)]
impl Group {
    fn passes(&self) -> Pipeline {
        self.0.clone()
    }
}

fn step(name: &'static str, number: i64) -> Stage {
    Stage::named(name, Append(number))
}

fn pipeline(stages: impl IntoIterator<Item = Stage>) -> Pipeline {
    stages.into_iter().fold(Pipeline::new(), Pipeline::then)
}

fn group(name: &'static str, stages: impl IntoIterator<Item = Stage>) -> Stage {
    Stage::named(name, Group(pipeline(stages)))
}

/// `g` has `a` and the group `h`, which has `b`. Then comes `c`.
fn nested() -> Pipeline {
    pipeline([
        group("g", [step("a", 1), group("h", [step("b", 2)])]),
        step("c", 3),
    ])
}

#[track_caller]
fn ran(pipeline: &Pipeline) -> Vec<i64> {
    let result: Plain::Block = pipeline.run(Plain::Block([])).unwrap();
    result.descendants().copied().collect()
}

#[derive(Clone)]
struct RemoveNeg;

#[pass(Script => Plain)]
impl RemoveNeg {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Neg(rec!(e)) => Sub(Lit(0), e),
        }
    }
}

#[derive(Clone)]
struct Lower;

#[pass(Script => Plain, group)]
impl Lower {
    fn passes(&self) -> Pipeline {
        Pipeline::new().then(RemoveNeg).then(Append(1))
    }
}

#[test]
fn a_group_runs_and_counts_as_one_pass() {
    check(Lower, "show neg(2)", "show (0 - 2); show 1");
    assert_eq!(ran(&nested()), [1, 2, 3]);
    assert!(nested().names().eq(["g", "c"]));
}

#[test]
fn edits_reach_into_groups() {
    assert_eq!(ran(&nested().insert_before("b", Append(9))), [1, 9, 2, 3]);
    assert_eq!(ran(&nested().insert_after("a", Append(9))), [1, 9, 2, 3]);
    assert_eq!(ran(&nested().replace("g.h.b", Append(9))), [1, 9, 3]);
    assert_eq!(ran(&nested().remove("h")), [1, 3]);
}

#[test]
fn edits_take_a_group_as_a_whole() {
    assert_eq!(ran(&nested().insert_after("g", Append(9))), [1, 2, 9, 3]);
    assert_eq!(ran(&nested().replace("g", Append(9))), [9, 3]);
    assert_eq!(ran(&nested().remove("g")), [3]);
}

#[test]
fn a_mistake_within_a_group_is_refused() {
    let refusal = |pipeline: Pipeline| pipeline.check().unwrap_err().to_string();
    let lower = || Pipeline::new().then(Lower);
    assert!(refusal(lower().remove("remove-nag")).contains("did you mean `remove-neg`?"));
    assert_eq!(
        refusal(lower().insert_after("append", RemoveNeg)),
        "`remove-neg` reads Script, but it follows `append`, which writes Plain"
    );
    let unfinished = lower().remove("remove-neg");
    assert!(
        unfinished
            .run::<Script::Block, Plain::Block>(parse("skip"))
            .is_err()
    );
}

#[test]
fn an_outer_pass_hides_an_inner_one_of_its_name() {
    let both = nested().then(step("a", 4));
    assert_eq!(ran(&both.clone().remove("a")), [1, 2, 3]);
    assert_eq!(ran(&both.remove("g.a")), [2, 3, 4]);
}

#[test]
fn a_group_of_the_same_name_takes_over_the_edits() {
    let edited = nested()
        .insert_after("b", step("new", 8))
        .insert_after("new", Append(9))
        .remove("a");
    let other = |name| group(name, [step("a", 4), step("b", 5)]);
    assert_eq!(ran(&edited.clone().replace("g", other("g"))), [5, 8, 9, 3]);
    let twice = edited
        .clone()
        .replace("g", other("g"))
        .replace("g", other("g"));
    assert_eq!(ran(&twice), [5, 8, 9, 3]);
    assert_eq!(ran(&edited.replace("g", other("another"))), [4, 5, 3]);
}

#[test]
fn an_edit_that_the_new_group_has_no_place_for_is_refused() {
    let edited = nested().insert_after("a", Append(9));
    let replaced = edited.replace("g", group("g", [step("b", 5)]));
    assert_eq!(
        replaced.check().unwrap_err().to_string(),
        "`g` was edited at `a`, but the group that replaces it has no such pass"
    );
}

#[test]
fn optimisations_stay_out_of_a_group_that_is_replaced() {
    let new = || group("g", [Stage::optimisation(Append(1)), step("b", 2)]);
    assert_eq!(ran(&pipeline([new()])), [1, 2]);
    let plain = pipeline([new()]).without_optimisations();
    assert_eq!(ran(&plain), [2]);
    assert_eq!(ran(&plain.replace("g", new())), [2]);
}

#[derive(Clone)]
struct Widen;

#[pass(Plain => Script)]
impl Widen {}

#[test]
fn a_group_of_optimisations_through_another_language_is_left_out_whole() {
    let round_trip = [Stage::optimisation(Widen), Stage::optimisation(RemoveNeg)];
    let all = pipeline([step("a", 1), group("g", round_trip), step("c", 3)]);
    assert_eq!(ran(&all.without_optimisations()), [1, 3]);
}

#[derive(Clone)]
struct CountDown;

#[pass(Plain => Plain)]
impl CountDown {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Lit(n) if n > 0 => Lit(n - 1),
        }
    }
}

#[test]
fn a_group_repeats_passes_and_is_repeated() {
    let repeating = Pipeline::new()
        .then(Append(5))
        .then_repeat(pipeline([CountDown.into()]));
    assert_eq!(
        ran(&Pipeline::new().then(Group(repeating)).then(Append(3))),
        [0, 3]
    );
    let repeated = pipeline([group("g", [CountDown.into()])]);
    assert_eq!(ran(&pipeline([step("a", 5)]).then_repeat(repeated)), [0]);
}
